#include "viewer/panels/code_view.hpp"

#include "viewer/panels/pane_mode.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

constexpr float messageFraction = 0.35F; // of the view that lies above a message's line

std::string labelOfFile(const Path& file) {
    const bool isOurs = file.generic_string().starts_with("shader:/"); // these have folders that are worth showing
    return decodeText(isOurs ? file.generic_string().substr(file.generic_string().find('/') + 1)
                             : file.filename().string());
}

/// Each file's label, with the number of values that were recorded in it.
std::vector<std::string> labelsWithCounts(std::span<const ListedFile> files,
                                          std::span<const program::RecordedValue> values) {
    std::vector<std::string> labels;
    for (const ListedFile& file : files) {
        const auto count = std::ranges::count_if(
            values, [&](const program::RecordedValue& value) { return value.place.file == file.path; });
        labels.push_back(labelOfFile(file.path));
        if (count > 0) labels.back() += fmt::format("   ({})", counted(static_cast<std::size_t>(count), "value"));
    }
    return labels;
}

} // namespace

void CodeView::toggle() {
    isOpen_ = !isOpen_;
    if (isOpen_) return;
    panes_.showVariable(std::nullopt);
    findings_.closeViews();
    workspace_.abandonUnopenedProgram();
}

bool CodeView::poll() {
    if (!findings_.poll()) return false;
    const std::vector<CodeMessage> found = findings_.messages();
    if (!found.empty() && !(isOpen_ && showsFindings()) && !workspace_.notice.isError()) {
        workspace_.notice = {fmt::format("{}: {}. Its code view (C) says why",
                                         labelOfFile(findings_.check().program()->fragment.file()),
                                         lowerCase(summaryOf(*findings_.check().report()))),
                             Notice::Kind::Warning};
    }
    return true;
}

bool CodeView::showsFindings() const {
    return inspector_.program() != nullptr && inspector_.program() == findings_.check().program() &&
           inspector_.errors().empty();
}

void CodeView::openFinding(const CodeMessage& finding) {
    reveal(finding.place, messageFraction);
    findings_.openViews(finding);
}

std::string CodeView::shownVariable() const {
    const Scene* scene = panes_.wantedScene(inspector_.pane());
    return scene != nullptr ? scene->view.variable : "";
}

bool CodeView::hideVariable() {
    const bool wasShown = panes_.shownVariable() || !workspace_.scene.view.variable.empty();
    panes_.showVariable(std::nullopt);
    workspace_.scene.view.variable.clear();
    return wasShown;
}

void CodeView::openForNews() {
    if (std::exchange(programsOpened_, workspace_.programsOpened) != workspace_.programsOpened) {
        isOpen_ = true;
        const std::span<const PaneOverrides> shown = panes_.overrides();
        const auto pane = std::ranges::find_if(
            shown, [&](const PaneOverrides& own) { return drawsProgram(own.renderSettings(workspace_.scene)); });
        if (pane != shown.end()) inspector_.selectPane(static_cast<std::size_t>(pane - shown.begin()));
    }
    const auto error = paneWithShaderError(workspace_, panes_);
    if (error && error->second != shaderError_) {
        isOpen_ = true;
        inspector_.selectPane(error->first);
    }
    shaderError_ = error ? error->second : "";
}

float CodeView::claimHeight(float shared) {
    openForNews();
    return isOpen_ ? std::round(heightFraction_ * shared) : 0;
}

void CodeView::reveal(const program::Place& place, float fraction) {
    if (!place.file.empty()) file_ = place.file;
    text_.scrollTo(place.line, fraction);
}

// A save leaves the view where it is, unless it brings a new error or finding.
void CodeView::followListing() {
    const ShaderListing& listing = inspector_.listing();
    const std::pair files{listing.files[1].path, listing.start.file};
    if (std::exchange(listedFiles_, files) != files || listing.find(file_) == nullptr) reveal(listing.start, 0.1F);
    if (showsFindings() && !findings_.check().report()) return;
    const std::vector<CodeMessage> now = showsFindings() ? findings_.messages() : inspector_.errors();
    const auto isSame = [](const CodeMessage& a, const CodeMessage& b) {
        return a.place == b.place && a.isError == b.isError;
    };
    if (!now.empty() && !std::ranges::equal(now, messages_, isSame)) reveal(now.front().place, messageFraction);
    messages_ = now;
}

void CodeView::showDivider(const Rect& area) {
    constexpr float minFraction = 0.15F;
    const ImVec2 cursor = ImGui::GetCursorScreenPos();
    ImGui::SetCursorScreenPos(toImGui(area.min));
    ImGui::InvisibleButton("divider", {area.size().x, cursor.y - area.min.y});
    nameControl("divider");
    tooltip("Drag to share the height between the pictures and the code.");
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    if (ImGui::IsItemActive()) {
        const float moved = ImGui::GetIO().MouseDelta.y * heightFraction_ / area.size().y;
        heightFraction_ = std::clamp(heightFraction_ - moved, minFraction, 1 - minFraction);
    }
    ImGui::SetCursorScreenPos(cursor);
}

void CodeView::showPaneChoice() {
    const std::vector<std::string> labels = paneNames(panes_);
    if (workspace_.unopenedProgram() != nullptr) {
        if (button("Give up", "Stop waiting for this program to be mended.")) workspace_.abandonUnopenedProgram();
        ImGui::SameLine();
    } else if (labels.size() > 1) {
        ImGui::SetNextItemWidth(std::min(comboWidth(labels[inspector_.pane()]), em(10)));
        const auto chosen = combo("##code pane", labels[inspector_.pane()], labels,
                                  "The pane whose shaders are shown. Clicking a pane chooses it too.");
        if (chosen) inspector_.selectPane(*chosen);
        ImGui::SameLine();
    }
}

void CodeView::showFileChoice() {
    const std::span<const ListedFile> files = inspector_.listing().files;
    for (const std::size_t stage : {0U, 1U}) {
        const Path& path = files[stage].path;
        ImGui::PushID(static_cast<int>(stage));
        if (button(escapeLabel(labelOfFile(path)).c_str(),
                   fmt::format("The {} shader, {}", stage == 0 ? "vertex" : "fragment", decodeText(path.string())), 0,
                   path == file_))
            file_ = path;
        ImGui::PopID();
        ImGui::SameLine(0, 2);
    }
    if (files.size() == 2) return;
    const bool showsInclude = file_ != files[0].path && file_ != files[1].path;
    const std::string shown = showsInclude ? labelOfFile(file_) : counted(files.size() - 2, "include");
    ImGui::SetNextItemWidth(em(11));
    if (beginCombo("##includes", shown, "The files that the two shaders include.")) {
        if (const auto chosen = finishCombo(shown, labelsWithCounts(files.subspan(2), inspector_.values().values)))
            file_ = files[2 + *chosen].path;
    }
    ImGui::SameLine();
}

void CodeView::showStatus() {
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + em(0.4F));
    text_.showIterationSlider();
    if (const std::string variable = shownVariable(); !variable.empty()) {
        if (button("Back to the colour", fmt::format("The pane now shows {} (Esc).", variable), 0, true))
            hideVariable();
    } else if (!inspector_.errors().empty()) {
        text(workspace_.unopenedProgram() != nullptr ? "It is drawn as soon as it is mended and saved."
                                                     : "The last good picture stays until this is mended.",
             palette().error);
    } else if (inspector_.values().truncated) {
        text(fmt::format("Only the first {} values are shown.", render::maxRecords), palette().warning);
    } else if (!inspector_.values().values.empty()) {
        text("Click a variable to draw it.", palette().faint);
    } else if (inspector_.hasPendingValues()) {
        text("Reading the values...", palette().faint);
    } else {
        text("Click the model to see each line's values.", palette().faint);
    }
}

void CodeView::showText() {
    if (showsFindings()) {
        if (const auto clicked = findings_.showVerdicts()) openFinding(*clicked);
    }
    const ListedFile* file = inspector_.listing().find(file_);
    if (file == nullptr) return;
    const std::vector<CodeMessage> messages = showsFindings() ? findings_.messages() : inspector_.errors();
    const CodeText::Clicks clicked = text_.show(*file, inspector_.values().values, messages, shownVariable());
    if (clicked.finding) findings_.openViews(*clicked.finding);
    if (clicked.variable) findings_.closeViews();
    if (clicked.variable == shownVariable()) {
        hideVariable();
    } else if (clicked.variable) {
        panes_.showVariable({{inspector_.pane(), *clicked.variable}});
    }
}

void CodeView::show(const Rect& area, const Rect& pictures) {
    findings_.follow(inspector_.pane(), ImGui::IsAnyItemActive());
    if (!isOpen_) return;
    inspector_.update(ImGui::IsAnyItemActive());
    const ShaderListing& listing = inspector_.listing();
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2{em(0.4F), em(0.45F)});
    beginRegion("code", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    showDivider(area);

    const ImVec2 start = ImGui::GetCursorScreenPos();
    const float closeLeft = area.max.x - em(0.4F) - ImGui::GetFrameHeight();
    ImGui::SetCursorScreenPos({closeLeft, start.y});
    const bool closed = button("×", "Close the code view (C).", ImGui::GetFrameHeight());
    ImGui::SetCursorScreenPos(start);
    ImGui::PushClipRect(start, {closeLeft - em(0.3F), area.max.y}, true);
    ImGui::AlignTextToFramePadding();
    showPaneChoice();
    if (listing.files.empty()) {
        text(inspector_.errors().empty() ? "No shader draws a traced picture. Choose another shading."
                                         : inspector_.errors().front().text,
             palette().faint);
    } else {
        followListing();
        showFileChoice();
        showStatus();
    }
    ImGui::PopClipRect();

    showText();
    ImGui::End();
    findings_.showViews(pictures);
    if (closed) toggle();
}

} // namespace shadelab::viewer
