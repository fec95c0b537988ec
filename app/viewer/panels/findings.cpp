#include "viewer/panels/findings.hpp"

#include "viewer/widgets/widgets.hpp"

#include <shadelab/gl/texture.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

CodeMessage messageOfLaw(const check::LawResult& law) {
    return {law.place.value_or(program::Place{}), fmt::format("{}: {}", law.name, law.message), false};
}

/// The picture is as large as fits, with its caption under it.
void showCaptionedPicture(const check::Picture& picture, const gl::Texture& texture, const glm::vec2& room) {
    const float captionHeight = ImGui::CalcTextSize(picture.caption.c_str(), nullptr, false, room.x).y + em(0.4F);
    const glm::vec2 own{picture.image.width, picture.image.height};
    const float scale = std::min(room.x / own.x, (room.y - std::max(captionHeight, em(2.4F))) / own.y);
    const glm::vec2 size = glm::max(glm::floor(scale * own), 1.0F);
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    ImGui::BeginGroup();
    drawTexture(texture.name(), {corner, corner + size}, GL_LINEAR);
    ImGui::Dummy({room.x, size.y});
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + room.x);
    text(picture.caption);
    ImGui::PopTextWrapPos();
    ImGui::EndGroup();
}

} // namespace

void Findings::follow(std::size_t selectedPane, bool dragging) {
    const Scene* chosen = nullptr;
    for (std::size_t pane = 0; pane < panes_.overrides().size(); ++pane) {
        const Scene* scene = panes_.wantedScene(pane);
        if (scene != nullptr && drawsProgram(scene->render) && (chosen == nullptr || pane == selectedPane))
            chosen = scene;
    }
    // The check reads the files, so it has nothing to say while those do not compile.
    const ProgramFailure* outdated = workspace_.outdatedProgram();
    if (chosen != nullptr && outdated != nullptr && outdated->program == programFilesOf(chosen->render))
        chosen = nullptr;
    check_.follow(chosen, dragging);
    if (views_ && (!check_.report() || views_->sceneRevision != panes_.sceneRevision())) views_.reset();
}

std::vector<CodeMessage> Findings::messages() const {
    std::vector<CodeMessage> all;
    if (!check_.report()) return all;
    if (!check_.report()->error.empty()) all.push_back({{}, "Not checked: " + check_.report()->error, false});
    for (const check::LawResult& law : check_.report()->laws) {
        if (law.fails()) all.push_back(messageOfLaw(law));
    }
    return all;
}

std::optional<CodeMessage> Findings::showVerdicts() const {
    ImGui::AlignTextToFramePadding();
    const std::optional<check::Report>& report = check_.report();
    if (!report) {
        text("Checking the laws of lighting...", palette().faint);
        return std::nullopt;
    }
    ImGui::PushFont(boldFont());
    text(summaryOf(*report), report->passed ? palette().series[2] : palette().warning);
    ImGui::PopFont();
    nameControl(summaryOf(*report));
    tooltip(report->error.empty() ? "Each save is held to laws of lighting that do not depend on your constants. Point "
                                    "at a law to read what was seen."
                                  : report->error);

    std::optional<CodeMessage> clicked;
    for (const check::LawResult& law : report->laws) {
        ImGui::SameLine(0, em(0.8F));
        if (law.fails()) {
            ImGui::PushStyleColor(ImGuiCol_Text, palette().warning);
            if (button(("× " + law.name).c_str(), {})) clicked = messageOfLaw(law);
            ImGui::PopStyleColor();
            tooltip(law.message + "\nClick to go to its line, and to see the two views that show it.");
        } else {
            const bool holds = law.verdict == check::Verdict::Holds;
            text((holds ? "✓ " : "? ") + law.name, holds ? palette().series[2] : palette().faint);
            tooltip((holds ? "It holds. " : "It was not tried. ") + law.message);
        }
    }
    return clicked;
}

void Findings::openViews(const CodeMessage& finding) {
    views_.reset();
    if (!check_.report()) return;
    const std::vector<check::LawResult>& laws = check_.report()->laws;
    const auto law = std::ranges::find(laws, finding, messageOfLaw);
    if (law == laws.end() || law->pictures.empty()) return;
    views_ = Views{.law = *law, .sceneRevision = panes_.sceneRevision()};
    for (const check::Picture& picture : law->pictures)
        views_->textures.push_back(gl::makeTexture(picture.image, false));
}

bool Findings::closeViews() {
    return std::exchange(views_, {}).has_value();
}

void Findings::showViews(const Rect& area) {
    if (!views_) return;
    ImGui::SetNextWindowPos(toImGui(area.min));
    ImGui::SetNextWindowSize(toImGui(area.size()));
    ImGui::Begin("views", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    const bool closed = button("Back to the panes", "Esc", 0, true);
    ImGui::SameLine(0, em(0.8F));
    heading(fmt::format("Your program breaks the law '{}'", views_->law.name));
    const auto count = static_cast<float>(views_->textures.size());
    const glm::vec2 whole = toGlm(ImGui::GetContentRegionAvail());
    const glm::vec2 room{std::min((whole.x - (count - 1) * em(1)) / count, std::max(whole.y, em(20))), whole.y};
    for (std::size_t i = 0; !closed && i < views_->textures.size(); ++i) {
        if (i > 0) ImGui::SameLine(0, em(1));
        showCaptionedPicture(views_->law.pictures[i], views_->textures[i], room);
    }
    ImGui::End();
    if (closed) closeViews();
}

} // namespace shadelab::viewer
