#include "viewer/viewport/camera_controls.hpp"

#include "viewer/document/object_placement.hpp"
#include "viewer/viewport/manipulation.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/lens.hpp>

#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

/// The view's height as the camera's own `fov` or `height` gives it, before `minAspect` makes it taller.
double nominalViewHeight(const Camera& camera, const Viewpoint& view) {
    const double aspect = view.clipFromEye[1][1] / view.clipFromEye[0][0];
    return view.height / heightGrowth(camera, aspect);
}

void setCamera(Camera& camera, const Viewpoint& view, const glm::dvec3& position, const glm::dvec3& target,
               double factor = 1) {
    const double distance = glm::distance(position, target);
    camera.position = roundToScale(position, distance);
    camera.target = roundToScale(target, distance);
    if (!view.perspective) camera.height = roundToDigits(nominalViewHeight(camera, view) * factor, 5);
}

void frameFrom(Camera& camera, const glm::dvec3& up, const Bounds& bounds, double aspect, const glm::dvec3& back) {
    camera = frameBounds({.up = up, .projection = camera.projection, .fov = camera.fov, .minAspect = camera.minAspect},
                         bounds, aspect, back);
    const Viewpoint fitted = viewpointOf(Scene{.camera = camera}, bounds, aspect);
    camera.height.reset();
    pin(camera, fitted);
}

} // namespace

void pin(Camera& camera, const Viewpoint& view) {
    setCamera(camera, view, view.position, view.target);
}

void orbit(Camera& camera, const Viewpoint& view, const glm::dvec2& drag) {
    constexpr double radiansPerHeight = 3.5;
    constexpr double nearPole = 0.01; // radians; at the pole itself the up vector is degenerate
    const glm::dmat3 axes = cameraAxes(view);
    const glm::dvec3 up = normalizeOr(camera.up, {0, 1, 0});
    const double fromPole = std::acos(std::clamp(glm::dot(axes[2], up), -1.0, 1.0));
    const double tilt =
        std::clamp(fromPole - drag.y * radiansPerHeight, nearPole, glm::pi<double>() - nearPole) - fromPole;
    const glm::dvec3 offset =
        rotationAbout(up, -drag.x * radiansPerHeight) * rotationAbout(axes[0], tilt) * (view.position - view.target);
    setCamera(camera, view, view.target + offset, view.target);
}

void pan(Camera& camera, const Viewpoint& view, const glm::dvec2& drag) {
    const glm::dvec3 move = cameraAxes(view) * glm::dvec3{-drag.x, drag.y, 0} * view.height;
    setCamera(camera, view, view.position + move, view.target + move);
}

void zoom(Camera& camera, const Viewpoint& view, double factor, const glm::dvec2& fixed) {
    const double height = view.height * factor;
    if (height < 1e-9 * std::max(glm::length(view.target), 1.0) || height > 1e12) return; // beyond double precision
    const glm::dvec3 target =
        view.target + cameraAxes(view) * glm::dvec3{fixed.x, -fixed.y, 0} * (view.height - height);
    setCamera(camera, view, target + (view.position - view.target) * (view.perspective ? factor : 1), target, factor);
}

void frame(Camera& camera, const Viewpoint& view, const Bounds& bounds, double aspect) {
    if (bounds.empty()) return;
    camera.nearPlane = camera.farPlane = std::nullopt; // they could cut off what is framed
    frameFrom(camera, camera.up, bounds, aspect, cameraAxes(view)[2]);
}

void frameObject(Scene& scene, std::size_t index, const Viewpoint& view, double aspect) {
    if (scene.objects.empty()) return;
    frame(scene.camera, view, objectBounds(scene.objects[std::min(index, scene.objects.size() - 1)]), aspect);
}

void lookFrom(Scene& scene, const glm::dvec3& back, double aspect) {
    frameFrom(scene.camera, Camera{}.up, sceneBounds(scene), aspect, back);
}

void toggleProjection(Camera& camera, const Viewpoint& view) {
    camera.projection = view.perspective ? Projection::Orthographic : Projection::Perspective;
    camera.nearPlane.reset();
    camera.farPlane.reset();
    if (!camera.position) return;
    const double height = nominalViewHeight(camera, view);
    const double distance = height / (2 * std::tan(glm::radians(camera.fov) / 2));
    setCamera(camera, view, view.target + distance * cameraAxes(view)[2], view.target);
    camera.height = view.perspective ? std::optional{roundToDigits(height, 5)} : std::nullopt;
}

} // namespace shadelab::viewer
