#include "viewer/viewport/object_manipulator.hpp"

#include "viewer/viewport/camera_controls.hpp"
#include "viewer/viewport/transform_gizmos.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {

void ObjectManipulator::update(bool shown) {
    const std::span<const PaneOverrides> overrides = shown ? panes_.overrides() : std::span<const PaneOverrides>{};
    for (std::size_t pane = 0; pane < shown_.size(); ++pane) {
        const PaneView& view = panes_.view(pane);
        const bool exists = selection_.object < std::min(scene_.objects.size(), view.scene().objects.size());
        // A pane with an error shows an older scene, which a drag would not change.
        if (exists && pane < overrides.size() && view.hasPicture() && view.error().empty()) {
            updatePane(pane, overrides[pane]);
        } else {
            shown_.at(pane) = {};
        }
    }
}

void ObjectManipulator::updatePane(std::size_t pane, const PaneOverrides& overrides) {
    const Object& object = panes_.view(pane).scene().objects[selection_.object];
    Shown& shown = shown_.at(pane);
    if (!object.visible) {
        shown = {};
        shown.obstacle = "The selected object is hidden";
        return;
    }
    if (SharedParts parts = posedParts(object); parts != shown.parts || object.up != shown.up) {
        shown.parts = std::move(parts);
        shown.up = object.up;
        shown.box = untransformedBox(object);
    }
    const bool isOverridden = std::ranges::any_of(std::array{"scale", "rotate", "translate"}, [&](const char* key) {
        return overrides.setsKey(fmt::format("object.{}.{}", selection_.object, key));
    });
    shown.obstacle = isOverridden ? "This pane sets the object's placement" : "";
    shown.transform = shown.box.empty() ? std::nullopt : std::optional{ObjectTransform::of(object)};
}

std::optional<TransformGizmo> ObjectManipulator::gizmoIn(std::size_t pane, const Rect& picture) const {
    constexpr float armEms = 5.8F;
    constexpr float maxPaneFraction = 0.36F; // so that the handles fit in a very small pane
    const Shown& shown = shown_.at(pane);
    if (!shown.transform) return std::nullopt;
    const float arm = std::min(em(armEms), maxPaneFraction * std::min(picture.size().x, picture.size().y));
    return TransformGizmo{{panes_.view(pane), picture}, selection_.tool, *shown.transform, shown.box, arm};
}

void ObjectManipulator::draw(std::size_t pane, const PanePlace& place) const {
    const std::optional<TransformGizmo> gizmo = gizmoIn(pane, place.picture);
    if (gizmo) drawSelectionCorners(*gizmo);
    if (const std::string_view obstacle = shown_.at(pane).obstacle; !obstacle.empty()) {
        drawBadge(place.visible.at({0.5F, 0}) + glm::vec2{0, em(0.5F)}, {0.5F, 0}, obstacle);
        uiContext().controls.push_back({.name = std::string{obstacle}});
    } else if (gizmo && drag_) {
        drawTransformDrag(*gizmo, drag_->geometry);
    } else if (gizmo) {
        // The two panes of a wipe share one rectangle, and so one set of handles.
        const bool isHovered = hover_ && hover_->gizmo.projector.picture.min == place.picture.min;
        drawTransformHandles(*gizmo, isHovered ? std::optional{hover_->handle} : std::nullopt);
    }
}

bool ObjectManipulator::hover(std::size_t pane, const PanePlace& place, const glm::vec2& pointer) {
    const std::optional<TransformGizmo> gizmo = gizmoIn(pane, place.picture);
    if (!gizmo || !shown_.at(pane).obstacle.empty()) return false;
    const std::optional<TransformHandle> handle = transformHandleAt(*gizmo, pointer);
    if (handle) hover_ = Hover{.pane = pane, .gizmo = *gizmo, .handle = *handle};
    return handle.has_value();
}

// A camera that frames the scene would follow the object, and the object would seem to stand still.
Camera ObjectManipulator::fixedCamera(std::size_t pane) const {
    Camera camera = scene_.camera;
    if (camera.position && camera.target && (camera.height || camera.projection == Projection::Perspective))
        return camera;
    // A pane that hides an object frames the rest differently, and it is that pane which must stand still.
    const PaneView& view = panes_.view(pane);
    pin(camera, view.scene().camera == camera ? view.viewpoint() : panes_.viewpoint());
    return camera;
}

void ObjectManipulator::grab(const glm::vec2& pointer) {
    if (!hover_) return;
    drag_ = Drag{.geometry = {hover_->gizmo, hover_->handle, pointer},
                 .object = selection_.object,
                 .objectCount = scene_.objects.size(),
                 .cameraBefore = scene_.camera,
                 .fixedCamera = fixedCamera(hover_->pane)};
}

bool ObjectManipulator::isUndisturbed(const Drag& drag) const {
    return selection_.object == drag.object && selection_.tool == drag.geometry.start().tool &&
           scene_.objects.size() == drag.objectCount && drag.object < drag.objectCount &&
           ObjectTransform::of(scene_.objects[drag.object]) == drag.geometry.result() &&
           (scene_.camera == drag.cameraBefore || scene_.camera == drag.fixedCamera);
}

void ObjectManipulator::dragTo(const glm::vec2& pointer, bool snaps) {
    if (!drag_ || !isUndisturbed(*drag_)) {
        release();
        return;
    }
    drag_->geometry.moveTo(pointer, snaps);
    const ObjectTransform& result = drag_->geometry.result();
    result.applyTo(scene_.objects[drag_->object]);
    scene_.camera = result == drag_->geometry.start().transform ? drag_->cameraBefore : drag_->fixedCamera;
}

void ObjectManipulator::revert() {
    if (!drag_ || !isUndisturbed(*drag_)) return;
    drag_->geometry.start().transform.applyTo(scene_.objects[drag_->object]);
    scene_.camera = drag_->cameraBefore;
}

void ObjectManipulator::release() {
    hover_.reset();
    drag_.reset();
}

HandleLabel ObjectManipulator::label() const {
    if (!hover_) return {};
    const std::string name = transformHandleName(hover_->gizmo.tool, hover_->handle);
    if (!drag_) return {.text = name};
    return {.text = fmt::format("{}: {}", name, drag_->geometry.readout()), .detail = "Ctrl snaps, Esc cancels"};
}

} // namespace shadelab::viewer
