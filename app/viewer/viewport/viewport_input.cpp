#include "viewer/viewport/viewport_input.hpp"

#include "viewer/viewport/camera_controls.hpp"
#include "viewer/viewport/light_placement.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {

ViewportInput::Target ViewportInput::targetAt(const glm::vec2& point, const Rect& area) const {
    const std::vector<PanePlace> places = arrangePanes(scene_.view.layout, area, wipe_);
    for (std::size_t pane = 0; pane < places.size(); ++pane) {
        if (places[pane].visible.contains(point)) return {.pane = pane, .place = places[pane]};
    }
    if (scene_.view.layout != Layout::Difference) return {.place = places[0]};
    return {.place = {.picture = heatMapPlace(area), .visible = heatMapPlace(area)}};
}

void ViewportInput::handleMouse(const Rect& area) {
    constexpr double zoomPerWheelStep = 0.88;
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(toImGui(area.min));
    ImGui::InvisibleButton("pictures", toImGui(area.size()),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonMiddle |
                               ImGuiButtonFlags_MouseButtonRight);
    nameControl("viewport");
    const glm::vec2 mouse = toGlm(io.MousePos);
    const Target target = targetAt(mouse, area);
    if (ImGui::IsItemHovered() && io.MouseWheel != 0 && drag_ != Drag::Handle) {
        const Rect& picture = target.place.picture;
        zoom(scene_.camera, panes_.viewpoint(), std::pow(zoomPerWheelStep, io.MouseWheel),
             (mouse - picture.at({0.5F, 0.5F})) / picture.size().y);
    }
    if (ImGui::IsItemActivated()) {
        pressed_ = target;
        beginDrag(area);
        return;
    }
    if (ImGui::IsItemActive()) {
        continueDrag(area);
        return;
    }
    const Drag ended = std::exchange(drag_, Drag::None);
    // A quick hand moves and lets go within one frame.
    if (ended == Drag::Handle && ImGui::IsMouseReleased(ImGuiMouseButton_Left)) dragHandle();
    if (ended == Drag::Click && target.pane == pressed_.pane && target.place.visible.contains(mouse))
        click((mouse + 0.5F - target.place.picture.min) / target.place.picture.size());
    hoverHandles(target);
}

void ViewportInput::releaseHandles() {
    objectHandles_.release();
    lightHandles_.release();
    hovered_ = nullptr;
}

void ViewportInput::hoverHandles(const Target& target) {
    releaseHandles();
    const glm::vec2 mouse = toGlm(ImGui::GetIO().MousePos);
    if (!ImGui::IsItemHovered() || !target.place.visible.contains(mouse) || lightTools_.placingHighlight) return;
    if (lightHandles_.hover(target.pane, target.place, mouse)) {
        hovered_ = &lightHandles_;
    } else if (objectHandles_.hover(target.pane, target.place, mouse)) {
        hovered_ = &objectHandles_;
    }
}

void ViewportInput::beginDrag(const Rect& area) {
    const ImGuiIO& io = ImGui::GetIO();
    const glm::vec2 mouse = toGlm(io.MousePos);
    hoverHandles(pressed_);
    if (ImGui::IsMouseDown(ImGuiMouseButton_Right)) {
        drag_ = Drag::Zoom;
    } else if (ImGui::IsMouseDown(ImGuiMouseButton_Middle) || io.KeyShift) {
        drag_ = Drag::Pan;
    } else if (hovered_ != nullptr) { // before the wipe, whose divider often runs through the handles
        drag_ = Drag::Handle;
        grabbedAt_ = mouse;
        hovered_->grab(mouse);
        return;
    } else if (scene_.view.layout == Layout::Wipe && std::abs(mouse.x - area.at({wipe_, 0}).x) < em(0.8F)) {
        drag_ = Drag::Wipe;
    } else {
        drag_ = Drag::Click;
    }
    releaseHandles();
}

void ViewportInput::dragHandle() {
    constexpr float slipTolerance = 3; // pixels that the pointer may slip during a click on a handle
    const ImGuiIO& io = ImGui::GetIO();
    if (hovered_ == nullptr || !ImGui::IsMousePosValid()) return;
    const glm::vec2 mouse = toGlm(io.MousePos);
    if (grabbedAt_ && glm::distance(*grabbedAt_, mouse) < slipTolerance) return;
    grabbedAt_.reset();
    hovered_->dragTo(mouse, io.KeyCtrl);
}

void ViewportInput::continueDrag(const Rect& area) {
    constexpr float clickTolerance = 4;   // pixels that the pointer may slip during a click
    constexpr double zoomPerHeight = 2.5; // the natural logarithm of the factor, for a drag across the picture
    constexpr float minWipe = 0.02F;      // keeps the divider within reach
    const ImGuiIO& io = ImGui::GetIO();
    if (drag_ == Drag::Handle) {
        dragHandle();
        return;
    }
    const float height = pressed_.place.picture.size().y;
    glm::dvec2 moved = toGlm(io.MouseDelta) / height;
    if (drag_ == Drag::Click && ImGui::IsMouseDragging(ImGuiMouseButton_Left, clickTolerance)) {
        drag_ = Drag::Orbit;
        moved = toGlm(ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0)) / height;
    }
    if (moved == glm::dvec2{0}) return;
    switch (drag_) {
    case Drag::Orbit: orbit(scene_.camera, panes_.viewpoint(), moved); break;
    case Drag::Pan: pan(scene_.camera, panes_.viewpoint(), moved); break;
    case Drag::Zoom: zoom(scene_.camera, panes_.viewpoint(), std::exp(zoomPerHeight * moved.y)); break;
    case Drag::Wipe: wipe_ = std::clamp((io.MousePos.x - area.min.x) / area.size().x, minWipe, 1 - minWipe); break;
    case Drag::None:
    case Drag::Click:
    case Drag::Handle: break;
    }
}

bool ViewportInput::cancelDrag() {
    if (drag_ != Drag::Handle) return false;
    hovered_->revert();
    releaseHandles();
    drag_ = Drag::None;
    return true;
}

void ViewportInput::resetForNewScene() {
    releaseHandles();
    updateHandles({});
    drag_ = Drag::None;
    wipe_ = 0.5F;
}

void ViewportInput::click(const glm::vec2& place) {
    const ProbedPixel pixel = probe_.probeAt(pressed_.pane, place);
    const render::Probe& found = pixel.probe;
    if (lightTools_.placingHighlight || ImGui::GetIO().KeyCtrl) {
        if (found.hit && selection_.light < scene_.lights.size())
            placeHighlight(scene_, selection_.light, panes_.viewpoint(), found.position, found.normal, found.toViewer);
        lightTools_ = {};
        return;
    }
    selection_.pane = pressed_.pane;
    // The probe's arrows would mingle with the handles of an object that was only meant to be selected.
    const bool picksObject = shown_.object && found.hit && found.object != selection_.object;
    if (found.isOnSurface() && !picksObject) {
        probe_.select(pixel);
    } else {
        probe_.clear();
    }
    if (!found.hit) return;
    selection_.material = found.material;
    selection_.object = found.object;
}

void ViewportInput::updateHandles(const ShownHandles& shown) {
    shown_ = shown;
    objectHandles_.update(shown.object);
    lightHandles_.update(shown.lights);
}

void ViewportInput::drawHandles(std::size_t pane, const PanePlace& place) const {
    if (!panes_.view(pane).hasPicture()) return;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(toImGui(place.visible.min), toImGui(place.visible.max), true);
    objectHandles_.draw(pane, place);
    lightHandles_.draw(pane, place);
    list.PopClipRect();
}

void ViewportInput::drawHeatMapHandles(const Rect& heatMap) const {
    drawHandles(0, {.picture = heatMap, .visible = heatMap});
}

void ViewportInput::drawHandleLabel(const Rect& area) const {
    const HandleLabel label = hovered_ != nullptr ? hovered_->label() : HandleLabel{};
    if (label.text.empty()) return;
    // It goes below and to the right of the pointer, as far as the viewport allows.
    const float width = ImGui::CalcTextSize((label.text + label.detail).c_str()).x + em(2);
    const glm::vec2 corner = glm::min(toGlm(ImGui::GetIO().MousePos) + em(1.2F), area.max - glm::vec2{width, em(1.8F)});
    drawBadge(glm::max(corner, area.min), {0, 0}, label.text, label.detail);
    uiContext().controls.push_back({.name = "label " + label.text});
}

} // namespace shadelab::viewer
