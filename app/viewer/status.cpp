#include "viewer/panels.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>

namespace shadelab::viewer {

void showStatus(Lab& lab, const Rect& stage) {
    Workspace& workspace = lab.workspace;
    std::string paneError;
    for (const PaneView& pane : lab.panes) paneError = paneError.empty() ? pane.error() : paneError;
    if (!workspace.isLoading() && workspace.notice.text.empty() && paneError.empty()) return;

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
        constexpr std::array inks{colors::text, colors::warning, colors::error};
        text(workspace.notice.text, inks.at(static_cast<std::size_t>(workspace.notice.kind)));
        ImGui::SameLine();
        if (button("OK", "Dismiss this (Esc).")) workspace.notice = {};
    }
    if (!paneError.empty()) {
        text("This cannot be drawn. The last good picture stays until it is mended:");
        text(paneError.substr(0, paneError.find('\n')), colors::error); // the rest mostly follow from the first
    }
    ImGui::PopTextWrapPos();
    ImGui::End();
    ImGui::PopStyleVar(2);
}

} // namespace shadelab::viewer
