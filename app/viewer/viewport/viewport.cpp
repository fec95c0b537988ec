#include "viewer/viewport/viewport.hpp"

#include "viewer/document/light_limit.hpp"
#include "viewer/viewport/overlays.hpp"
#include "viewer/viewport/probe_gizmos.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

/// A program's warnings are cut to their first clause, since its pane is often small, and the Inputs tab has them
/// whole.
std::string warningOnPane(const PaneView& view, const Scene& scene) {
    std::vector<std::string> warnings = view.warnings();
    if (!drawsProgram(view.scene().render)) return warnings.empty() ? "" : warnings.front();
    // While the other panes leave out the same lights, their headers say enough about those.
    if (scene.view.layout != Layout::Single && std::ranges::any_of(scene.panes, limitsLights))
        std::erase_if(warnings, [](const std::string& text) { return matchesGlob(text, "* has no slot for light*"); });
    if (warnings.empty()) return "";
    const std::string& first = warnings.front();
    const std::size_t end = std::min(first.find(", so "), first.find(": ", first.find(": ") + 1));
    return fmt::format("{}{}. See the Inputs tab", first.substr(0, end),
                       warnings.size() > 1 ? fmt::format(" (and {} more)", warnings.size() - 1) : "");
}

void drawGapsAfter(const PanePlace& place) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2& corner = place.picture.max;
    list.AddRectFilled({corner.x, place.header.min.y}, toImGui(corner + paneGap), palette().divider);
    list.AddRectFilled({place.header.min.x, corner.y}, toImGui(corner + paneGap), palette().divider);
}

} // namespace

void Viewport::updatePanes(const glm::vec2& size) {
    constexpr double orbitRadiansPerSecond = 0.7;
    PaneSet::Viewing viewing{.resolution =
                                 glm::max(glm::ivec2{size * toGlm(ImGui::GetIO().DisplayFramebufferScale)}, 1)};
    if (lightTools_.orbitStart)
        viewing.lightRotation = (ImGui::GetTime() - *lightTools_.orbitStart) * orbitRadiansPerSecond;
    panes_.update(viewing, ImGui::IsAnyItemActive());
    probe_.update();
}

void Viewport::drawPane(std::size_t pane, const PanePlace& place) const {
    const PaneView& view = panes_.view(pane);
    const Layout layout = scene_.view.layout;
    const auto& [picture, visible, header] = place;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(toImGui(visible.min), toImGui(visible.max), true);
    if (view.scene().render.transparent) drawCheckerboard(picture);
    drawTexture(view.texture(), picture, layout == Layout::Difference ? GL_LINEAR : GL_NEAREST);
    if (scene_.view.vertices) drawVertices(view, picture);
    if (layout != Layout::Difference) drawLabels(view, scene_.labels, static_cast<int>(pane), picture);
    if (const auto& pixel = probe_.pixel(); pixel && !pixel->hidden) {
        if (pixel->pane == pane) {
            drawProbe(view, picture, pixel->probe, selection_.light);
        } else {
            drawProbeMarker(picture, pixel->place);
        }
    }
    if (scene_.view.plot == Plot::Scanline) drawScanline(picture, probe_.scanline());
    input_.drawHandles(pane, place);
    if (const std::string warning = warningOnPane(view, scene_); !warning.empty()) drawWarning(visible, warning);
    list.PopClipRect();
}

void Viewport::show(const Rect& area, const Options& options) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2{0, 0});
    beginRegion("viewport", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    input_.handleMouse(area);

    const Layout layout = scene_.view.layout;
    const std::vector<PanePlace> places = arrangePanes(layout, area, input_.wipe());
    const Rect heatMap = heatMapPlace(area);
    updatePanes(layout == Layout::Difference ? heatMap.size() : places[0].picture.size());
    input_.updateHandles({.lights = showsLights(options), .object = options.objectsTabOpen});

    for (std::size_t i = 0; i < places.size(); ++i) {
        if (layout != Layout::Wipe) drawGapsAfter(places[i]);
        if (panes_.view(i).hasPicture()) drawPane(i, places[i]);
    }
    if (std::ranges::any_of(panes_.views(), &PaneView::isCompiling))
        drawBadge(area.at({0.5F, 0}) + glm::vec2{0, em(3)}, {0.5F, 0}, "Compiling shaders",
                  "the first time can take seconds");
    if (layout == Layout::Wipe) drawWipeHandle(places[0].picture, input_.wipe());
    if (layout == Layout::Difference) {
        difference_.show(panes_, heatMap, scene_.view.flip);
        drawLabels(panes_.view(0), scene_.labels, 0, heatMap);
        input_.drawHeatMapHandles(heatMap);
    }
    if (const auto& pixel = probe_.pixel(); pixel && !pixel->hidden && layout == Layout::Difference)
        drawProbe(panes_.view(pixel->pane), heatMap, pixel->probe, selection_.light);
    if (lightTools_.placingHighlight)
        drawBadge(area.at({0.5F, 1}) - glm::vec2{0, em(1)}, {0.5F, 1}, "Click where the highlight should be",
                  "Esc cancels");
    input_.drawHandleLabel(area);
    for (std::size_t i = 0; options.showHeader && i < places.size(); ++i) options.showHeader(i, places[i]);
    ImGui::End();
}

} // namespace shadelab::viewer
