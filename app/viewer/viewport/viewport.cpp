#include "viewer/viewport/viewport.hpp"

#include "viewer/viewport/gizmos.hpp"
#include "viewer/viewport/navigation.hpp"
#include "viewer/viewport/pixel_probe.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/panes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

constexpr float paneGap = 2;

glm::ivec2 pixelsOf(const glm::vec2& size) {
    return glm::max(glm::ivec2{size * toGlm(ImGui::GetIO().DisplayFramebufferScale)}, 1);
}

Rect heatMapPlace(const Rect& area) {
    return {{area.min.x + std::floor(area.size().x / 3) + paneGap, area.min.y}, area.max};
}

std::string detailOf(const PaneView& view, bool presenting) {
    if (view.scene().render.shading != Shading::Traced)
        return presenting ? "" : fmt::format("{:.1f} ms", view.milliseconds());
    if (view.samples() == 0) return "rasterised, until the first paths are in";
    return view.isTracing() ? fmt::format("{} of {} samples", view.samples(), view.scene().trace.samples)
                            : counted(static_cast<std::size_t>(view.samples()), "sample");
}

void drawWarning(const Rect& place, const std::string& warning) {
    uiContext().fonts.need(warning);
    const float width = std::max(place.size().x - em(2), em(4));
    const glm::vec2 size = toGlm(ImGui::CalcTextSize(warning.c_str(), nullptr, false, width));
    const glm::vec2 corner{place.min.x + em(1), place.max.y - em(0.8F) - size.y};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toImGui(corner - em(0.3F)), toImGui(corner + size + em(0.3F)), badgeColor, em(0.25F));
    list.AddText(ImGui::GetFont(), em(1), toImGui(corner), darkPalette.warning, warning.c_str(), nullptr, width);
}

void drawCheckers(const Rect& picture) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toImGui(picture.min), toImGui(picture.max), IM_COL32(110, 110, 114, 255));
    const float side = std::round(em(1.5F));
    const glm::ivec2 cells = glm::ceil(picture.size() / side);
    for (int y = 0; y < cells.y; ++y) {
        for (int x = y % 2; x < cells.x; x += 2) {
            const glm::vec2 corner = picture.min + side * glm::vec2{x, y};
            list.AddRectFilled(toImGui(corner), toImGui(corner + side), IM_COL32(140, 140, 144, 255));
        }
    }
}

} // namespace

std::vector<Viewport::Place> Viewport::arrange(Layout layout, const Rect& area, float wipe) {
    if (layout == Layout::Wipe) {
        const float x = std::round(area.at({wipe, 0}).x);
        return {{area, {area.min, {x, area.max.y}}}, {area, {{x, area.min.y}, area.max}}};
    }
    glm::vec2 cells{layout == Layout::Single ? 1 : 2, layout == Layout::Four ? 2 : 1};
    glm::vec2 whole = area.size();
    if (layout == Layout::Difference) {
        cells = {1, 2};
        whole.x = std::floor(whole.x / 3);
    }
    const glm::vec2 size = glm::max(glm::floor((whole - (cells - 1.0F) * paneGap) / cells), 1.0F);
    std::vector<Place> places;
    const int columns = static_cast<int>(cells.x);
    for (int i = 0; i < static_cast<int>(paneCount(layout)); ++i) {
        const glm::vec2 corner = area.min + glm::vec2{i % columns, i / columns} * (size + paneGap);
        places.push_back({{corner, corner + size}, {corner, corner + size}});
    }
    return places;
}

void Viewport::updatePanes(Lab& lab, const std::vector<Pane>& panes, const glm::vec2& size, bool held) {
    constexpr double radiansPerSecond = 0.7;
    Scene shown = lab.scene();
    shown.render.resolution = pixelsOf(size);
    // None of these changes the picture, so none should cause it to be drawn.
    shown.panes.clear();
    shown.view.layout = Layout::Single;
    shown.view.plot = Plot::None;
    shown.view.lights = shown.view.vertices = shown.view.flip = false;
    shown.labels.clear();
    if (const auto start = lab.selection.orbitStart)
        shown = withLightsRotated(shown, viewpointOf(shown), (ImGui::GetTime() - *start) * radiansPerSecond);
    for (std::size_t i = 0; i < lab.panes.size(); ++i) {
        if (i >= panes.size()) {
            lab.panes.at(i).clear();
            continue;
        }
        lab.workspace.attempt([&] { lab.panes.at(i).update(lab.pipeline, paneScene(shown, panes[i]), held); });
    }
    std::optional<ProbedPixel>& pixel = lab.selection.pixel;
    if (pixel && pixel->pane >= panes.size()) pixel.reset();
    if (pixel) refreshProbe(lab, *pixel);
}

void Viewport::click(Lab& lab, std::size_t pane, const glm::vec2& share) {
    const ProbedPixel pixel = probeAt(lab, pane, share);
    const render::Probe& probe = pixel.probe;
    Selection& selection = lab.selection;
    if (selection.placingHighlight || ImGui::GetIO().KeyCtrl) {
        if (probe.hit && selection.light < lab.scene().lights.size()) {
            placeHighlight(lab.scene(), selection.light, lab.viewpoint(), probe.position, probe.normal, probe.toViewer);
        }
        selection.placingHighlight = false;
        selection.orbitStart.reset();
    } else if (probe.isOnSurface()) {
        selection.pixel = pixel;
        if (!probe.hit) return;
        selection.material = probe.material;
        selection.object = probe.object;
    } else {
        selection.pixel.reset();
    }
}

void Viewport::beginDrag(Lab& lab, const Place& place, const Rect& area) {
    const ImGuiIO& io = ImGui::GetIO();
    const glm::vec2 mouse = toGlm(io.MousePos);
    const std::size_t light = lightAt(lab.panes.at(pane_).scene(), place.picture, mouse).value_or(maxLights);
    if (ImGui::IsMouseDown(ImGuiMouseButton_Right)) {
        drag_ = Drag::Zoom;
    } else if (ImGui::IsMouseDown(ImGuiMouseButton_Middle) || io.KeyShift) {
        drag_ = Drag::Pan;
    } else if (lab.scene().view.layout == Layout::Wipe &&
               std::abs(mouse.x - area.at({lab.selection.wipe, 0}).x) < em(0.8F)) {
        drag_ = Drag::Wipe;
    } else if (showsLights(lab) && !lab.selection.orbitStart && light < lab.scene().lights.size()) {
        drag_ = Drag::Light;
        lab.selection.light = light;
        lab.tab = Tab::Lights;
    } else {
        drag_ = Drag::Click;
    }
}

void Viewport::takeMouse(Lab& lab, const std::vector<Place>& places, const Rect& area) {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(toImGui(area.min));
    ImGui::InvisibleButton("pictures", toImGui(area.size()),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonMiddle |
                               ImGuiButtonFlags_MouseButtonRight);
    nameControl("pictures");
    const glm::vec2 mouse = toGlm(io.MousePos);
    Scene& scene = lab.scene();
    nameControl("stage");
    const auto under = std::ranges::find_if(places, [&](const Place& place) { return place.visible.contains(mouse); });
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        const Rect picture = under != places.end() ? under->picture : heatMapPlace(area);
        zoom(scene.camera, lab.viewpoint(), std::pow(0.88, io.MouseWheel),
             (mouse - picture.at({0.5F, 0.5F})) / picture.size().y);
    }
    if (ImGui::IsItemActivated()) {
        pane_ = under == places.end() ? 0 : static_cast<std::size_t>(under - places.begin());
        beginDrag(lab, places[pane_], area);
        return;
    }
    pane_ = std::min(pane_, places.size() - 1);
    const Rect& picture = places[pane_].picture;
    if (!ImGui::IsItemActive()) {
        const Rect& clicked = picture.contains(mouse) ? picture : heatMapPlace(area);
        if (std::exchange(drag_, Drag::None) == Drag::Click)
            click(lab, pane_, (mouse + 0.5F - clicked.min) / clicked.size());
        return;
    }
    glm::dvec2 moved = toGlm(io.MouseDelta) / picture.size().y;
    if (drag_ == Drag::Click && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 4)) {
        drag_ = Drag::Orbit;
        moved = toGlm(ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0)) / picture.size().y;
    }
    if (moved == glm::dvec2{0}) return;
    if (drag_ == Drag::Orbit) orbit(scene.camera, lab.viewpoint(), moved);
    if (drag_ == Drag::Pan) pan(scene.camera, lab.viewpoint(), moved);
    if (drag_ == Drag::Zoom) zoom(scene.camera, lab.viewpoint(), std::exp(2.5 * moved.y));
    if (drag_ == Drag::Light && lab.selection.light < scene.lights.size())
        dragLight(scene, lab.selection.light, lab.viewpoint(), moved);
    if (drag_ == Drag::Wipe) lab.selection.wipe = std::clamp((mouse.x - area.min.x) / area.size().x, 0.02F, 0.98F);
}

void Viewport::drawWipeHandle(const Rect& area, float wipe) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2 middle = glm::round(area.at({wipe, 0.88F}));
    list.AddLine({middle.x, area.min.y}, {middle.x, area.max.y}, IM_COL32(255, 255, 255, 150));
    list.AddCircleFilled(toImGui(middle), em(0.8F), darkPalette.text);
    for (const float side : {-1.0F, 1.0F}) {
        list.AddTriangleFilled({middle.x + side * em(0.6F), middle.y},
                               {middle.x + side * em(0.15F), middle.y + side * em(0.3F)},
                               {middle.x + side * em(0.15F), middle.y - side * em(0.3F)}, darkPalette.stage);
    }
}

void Viewport::drawPane(Lab& lab, std::size_t pane, const Place& place, const std::string& label) {
    const PaneView& view = lab.panes.at(pane);
    const View& shown = lab.scene().view;
    const auto& [picture, visible] = place;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(toImGui(visible.min), toImGui(visible.max), true);
    if (view.scene().render.transparent) drawCheckers(picture);
    drawTexture(view.texture(), picture, shown.layout == Layout::Difference ? GL_LINEAR : GL_NEAREST);
    if (shown.vertices) drawVertices(view.scene(), picture);
    if (shown.layout != Layout::Difference)
        drawLabels(view.scene(), lab.scene().labels, static_cast<int>(pane), picture);
    if (showsLights(lab)) drawLights(view.scene(), picture, lab.selection.light);
    if (const auto& pixel = lab.selection.pixel; pixel && !pixel->hidden)
        pixel->pane == pane ? drawProbe(view.scene(), picture, pixel->probe, lab.selection.light)
                            : drawProbeMarker(picture, pixel->place);
    if (shown.plot == Plot::Scanline) drawScanline(picture, scanlineFraction(lab));
    const float right = shown.layout == Layout::Wipe && pane == 1 ? 1 : 0;
    drawBadge(visible.at({right, 0}) + em(0.5F) * glm::vec2{1 - 2 * right, 1}, {right, 0}, label,
              detailOf(view, lab.presenting));
    if (!view.warnings().empty()) drawWarning(visible, view.warnings().front());
    list.PopClipRect();
    if (view.samples() > 0) uiContext().controls.push_back({detailOf(view, false), {}, {}, 0});
}

void Viewport::show(Lab& lab, const Rect& area) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2{0, 0});
    beginRegion("stage", area,
                ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    const Layout layout = lab.scene().view.layout;
    takeMouse(lab, arrange(layout, area, lab.selection.wipe), area);

    const std::vector<Place> places = arrange(layout, area, lab.selection.wipe);
    const std::vector<Pane> panes = shownPanes(lab.scene());
    updatePanes(lab, panes, (layout == Layout::Difference ? heatMapPlace(area) : places[0].picture).size(),
                ImGui::IsAnyItemActive());

    for (std::size_t i = 0; i < places.size(); ++i) {
        if (lab.panes.at(i).hasPicture()) drawPane(lab, i, places[i], paneLabel(lab.scene(), panes[i]));
    }
    if (std::ranges::any_of(lab.panes, &PaneView::isCompiling)) {
        drawBadge(area.at({0.5F, 0}) + glm::vec2{0, em(3)}, {0.5F, 0}, "Compiling shaders",
                  "the first time can take seconds");
    }
    if (layout == Layout::Wipe) drawWipeHandle(area, lab.selection.wipe);
    if (layout == Layout::Difference) {
        difference_.show(lab.panes[0], lab.panes[1], heatMapPlace(area), lab.scene().view.flip);
        drawLabels(lab.panes[0].scene(), lab.scene().labels, 0, heatMapPlace(area));
    }
    if (const auto& pixel = lab.selection.pixel; pixel && !pixel->hidden) {
        if (layout == Layout::Difference)
            drawProbe(lab.panes.at(pixel->pane).scene(), heatMapPlace(area), pixel->probe, lab.selection.light);
        drawAngleDiagram(pixel->probe, lab.selection.light, area.max - em(0.5F));
    }
    if (lab.selection.placingHighlight)
        drawBadge(area.at({0.5F, 1}) - glm::vec2{0, em(1)}, {0.5F, 1}, "Click where the highlight should be",
                  "Esc cancels");
    ImGui::End();
}

} // namespace shadelab::viewer
