#include "viewer/viewport/viewport_input.hpp"

#include "viewer/viewport/camera_controls.hpp"
#include "viewer/viewport/light_gizmos.hpp"
#include "viewer/viewport/light_placement.hpp"
#include "viewer/widgets/widgets.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {

void ViewportInput::handleMouse(const Rect& area, bool lightsShown) {
    constexpr double zoomPerWheelStep = 0.88;
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(toImGui(area.min));
    ImGui::InvisibleButton("pictures", toImGui(area.size()),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonMiddle |
                               ImGuiButtonFlags_MouseButtonRight);
    nameControl("viewport");
    const glm::vec2 mouse = toGlm(io.MousePos);
    const std::vector<PanePlace> places = arrangePanes(scene_.view.layout, area, wipe_);
    const auto hovered =
        std::ranges::find_if(places, [&](const PanePlace& place) { return place.visible.contains(mouse); });
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        const Rect picture = hovered != places.end() ? hovered->picture : heatMapPlace(area);
        zoom(scene_.camera, panes_.viewpoint(), std::pow(zoomPerWheelStep, io.MouseWheel),
             (mouse - picture.at({0.5F, 0.5F})) / picture.size().y);
    }
    if (ImGui::IsItemActivated()) {
        pane_ = hovered == places.end() ? 0 : static_cast<std::size_t>(hovered - places.begin());
        beginDrag(places[pane_].picture, area, lightsShown);
        return;
    }
    pane_ = std::min(pane_, places.size() - 1);
    const Rect& picture = places[pane_].picture;
    if (ImGui::IsItemActive()) {
        continueDrag(picture, area);
    } else if (std::exchange(drag_, Drag::None) == Drag::Click) {
        const Rect clicked = picture.contains(mouse) ? picture : heatMapPlace(area);
        click((mouse + 0.5F - clicked.min) / clicked.size());
    }
}

void ViewportInput::beginDrag(const Rect& picture, const Rect& area, bool lightsShown) {
    const ImGuiIO& io = ImGui::GetIO();
    const glm::vec2 mouse = toGlm(io.MousePos);
    const std::optional<std::size_t> light = lightAt(panes_.view(pane_), picture, mouse);
    if (ImGui::IsMouseDown(ImGuiMouseButton_Right)) {
        drag_ = Drag::Zoom;
    } else if (ImGui::IsMouseDown(ImGuiMouseButton_Middle) || io.KeyShift) {
        drag_ = Drag::Pan;
    } else if (scene_.view.layout == Layout::Wipe && std::abs(mouse.x - area.at({wipe_, 0}).x) < em(0.8F)) {
        drag_ = Drag::Wipe;
    } else if (lightsShown && !lightTools_.orbitStart && light && *light < scene_.lights.size()) {
        drag_ = Drag::Light;
        selection_.light = *light;
    } else {
        drag_ = Drag::Click;
    }
}

void ViewportInput::continueDrag(const Rect& picture, const Rect& area) {
    constexpr float clickTolerance = 4;   // pixels that the pointer may slip during a click
    constexpr double zoomPerHeight = 2.5; // the natural logarithm of the factor, for a drag across the picture
    constexpr float minWipe = 0.02F;      // keeps the divider within reach
    const ImGuiIO& io = ImGui::GetIO();
    glm::dvec2 moved = toGlm(io.MouseDelta) / picture.size().y;
    if (drag_ == Drag::Click && ImGui::IsMouseDragging(ImGuiMouseButton_Left, clickTolerance)) {
        drag_ = Drag::Orbit;
        moved = toGlm(ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0)) / picture.size().y;
    }
    if (moved == glm::dvec2{0}) return;
    switch (drag_) {
    case Drag::Orbit: orbit(scene_.camera, panes_.viewpoint(), moved); break;
    case Drag::Pan: pan(scene_.camera, panes_.viewpoint(), moved); break;
    case Drag::Zoom: zoom(scene_.camera, panes_.viewpoint(), std::exp(zoomPerHeight * moved.y)); break;
    case Drag::Light:
        if (selection_.light < scene_.lights.size()) dragLight(scene_, selection_.light, panes_.viewpoint(), moved);
        break;
    case Drag::Wipe: wipe_ = std::clamp((io.MousePos.x - area.min.x) / area.size().x, minWipe, 1 - minWipe); break;
    case Drag::None:
    case Drag::Click: break;
    }
}

void ViewportInput::click(const glm::vec2& place) {
    const ProbedPixel pixel = probe_.probeAt(pane_, place);
    const render::Probe& found = pixel.probe;
    if (lightTools_.placingHighlight || ImGui::GetIO().KeyCtrl) {
        if (found.hit && selection_.light < scene_.lights.size())
            placeHighlight(scene_, selection_.light, panes_.viewpoint(), found.position, found.normal, found.toViewer);
        lightTools_ = {};
        return;
    }
    selection_.pane = pane_;
    if (found.isOnSurface()) {
        probe_.select(pixel);
        if (!found.hit) return;
        selection_.material = found.material;
        selection_.object = found.object;
    } else {
        probe_.clear();
    }
}

} // namespace shadelab::viewer
