#include "viewer/panels/status_overlay.hpp"

#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::viewer {

void StatusOverlay::showRecoveryOffer() {
    if (const Recovery::Orphan* orphan = recovery_.offer()) {
        ImGui::AlignTextToFramePadding();
        text(fmt::format("Edits to {} were never saved.", decodeText(orphan->source.filename().string())));
        ImGui::SameLine();
        if (button("Restore", "Open them again (Enter).", 0, true)) requests_.restoreEdits = true;
        ImGui::SameLine();
        if (button("Discard", "Delete them for good.")) recovery_.discard();
        ImGui::SameLine();
        if (button("Later", "They are offered again at the next start (Esc).")) recovery_.postpone();
    }
}

void StatusOverlay::showHint() {
    if (!hint_) return;
    ImGui::AlignTextToFramePadding();
    text(hint_->why, palette().warning);
    ImGui::SameLine();
    const bool taken = hint_->apply && button(hint_->remedy.c_str(), hint_->help, 0, true);
    if (hint_->apply) ImGui::SameLine();
    if (taken) hint_->apply(workspace_.scene);
    if (button("Leave it", "Dismiss this (Esc).") || taken) hint_.reset();
}

void StatusOverlay::show(const Rect& viewport, std::string_view shownElsewhere) {
    std::string paneError;
    for (const PaneView& pane : panes_.views()) {
        if (paneError.empty() && pane.error() != shownElsewhere) paneError = pane.error();
    }
    const bool hasNotice = !workspace_.notice.text.empty() && workspace_.notice.text != shownElsewhere;
    if (!workspace_.isLoading() && !hasNotice && paneError.empty() && recovery_.offer() == nullptr && !hint_) return;

    ImGui::SetNextWindowPos(toImGui(viewport.at({0.5F, 1}) - glm::vec2{0, em(0.8F)}), ImGuiCond_Always, {0.5F, 1});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, em(0.3F));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    ImGui::Begin("status", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PushTextWrapPos(std::max(std::min(viewport.size().x - em(8), em(44)), em(6)));
    if (workspace_.isLoading()) {
        text(fmt::format("Loading {}", decodeText(workspace_.loadingName().filename().string())));
        ImGui::ProgressBar(workspace_.loadingProgress(), {em(16), 0});
        ImGui::SameLine();
        if (button("Cancel", "Stop loading, and keep what is open.")) workspace_.cancelLoading();
    } else if (hasNotice) {
        ImGui::AlignTextToFramePadding();
        const std::array colors{palette().text, palette().warning, palette().error};
        text(workspace_.notice.text, colors.at(static_cast<std::size_t>(workspace_.notice.kind)));
        ImGui::SameLine();
        if (button("OK", "Dismiss this (Esc).")) workspace_.notice = {};
    }
    showRecoveryOffer();
    showHint();
    if (!paneError.empty()) {
        text("This cannot be drawn. The last good picture stays until it is mended:");
        text(paneError.substr(0, paneError.find('\n')), palette().error); // the rest mostly follow from the first
    }
    ImGui::PopTextWrapPos();
    ImGui::End();
    ImGui::PopStyleVar(2);
}

} // namespace shadelab::viewer
