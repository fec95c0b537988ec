#include "viewer/panels/panels.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>

namespace shadelab::viewer {
namespace {

void showOffers(Lab& lab, const std::function<void()>& restore) {
    if (const Recovery::Orphan* orphan = lab.recovery.offer()) {
        ImGui::AlignTextToFramePadding();
        text(fmt::format("Edits to {} were never saved.", decodeText(orphan->source.filename().string())));
        ImGui::SameLine();
        if (button("Restore", "Open them again (Enter).", 0, true)) restore();
        ImGui::SameLine();
        if (button("Discard", "Delete them for good.")) lab.recovery.discard();
        ImGui::SameLine();
        if (button("Later", "They are offered again at the next start (Esc).")) lab.recovery.postpone();
    }
    std::optional<VisibilityHint>& hint = lab.selection.hint;
    if (!hint) return;
    ImGui::AlignTextToFramePadding();
    text(hint->why, palette().warning);
    ImGui::SameLine();
    const bool taken = hint->apply && button(hint->remedy.c_str(), hint->help, 0, true);
    if (hint->apply) ImGui::SameLine();
    if (taken) hint->apply(lab.scene());
    if (button("Leave it", "Dismiss this (Esc).") || taken) hint.reset();
}

} // namespace

void showStatusOverlay(Lab& lab, const Rect& stage, const std::function<void()>& restore) {
    Workspace& workspace = lab.workspace;
    std::string paneError;
    for (const PaneView& pane : lab.panes) paneError = paneError.empty() ? pane.error() : paneError;
    if (!workspace.isLoading() && workspace.notice.text.empty() && paneError.empty() &&
        lab.recovery.offer() == nullptr && !lab.selection.hint)
        return;

    ImGui::SetNextWindowPos(toImGui(stage.at({0.5F, 1}) - glm::vec2{0, em(0.8F)}), ImGuiCond_Always, {0.5F, 1});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, em(0.3F));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    ImGui::Begin("status", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PushTextWrapPos(std::max(std::min(stage.size().x - em(8), em(44)), em(6)));
    if (workspace.isLoading()) {
        text(fmt::format("Loading {}", decodeText(workspace.loadingName().filename().string())));
        ImGui::ProgressBar(workspace.loadingProgress(), {em(16), 0});
        ImGui::SameLine();
        if (button("Cancel", "Stop loading, and keep what is open.")) workspace.cancelLoading();
    } else if (!workspace.notice.text.empty()) {
        ImGui::AlignTextToFramePadding();
        const std::array inks{palette().text, palette().warning, palette().error};
        text(workspace.notice.text, inks.at(static_cast<std::size_t>(workspace.notice.kind)));
        ImGui::SameLine();
        if (button("OK", "Dismiss this (Esc).")) workspace.notice = {};
    }
    showOffers(lab, restore);
    if (!paneError.empty()) {
        text("This cannot be drawn. The last good picture stays until it is mended:");
        text(paneError.substr(0, paneError.find('\n')), palette().error); // the rest mostly follow from the first
    }
    ImGui::PopTextWrapPos();
    ImGui::End();
    ImGui::PopStyleVar(2);
}

} // namespace shadelab::viewer
