#include "viewer/viewport/navigation.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/geometry/vectors.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

constexpr double handleReach = 1.1; // of the scene's radius

/// Rounded to what can be seen at this scale, so that a saved scene has short numbers.
glm::dvec3 tidy(const glm::dvec3& point, double scale) {
    const double perUnit = std::pow(10.0, 4 - std::floor(std::log10(scale)));
    glm::dvec3 rounded = glm::round(point * perUnit) / perUnit;
    for (int i = 0; i < 3; ++i) rounded[i] = roundToDigits(rounded[i], 15);
    return rounded;
}

glm::dmat3 axesOf(const Viewpoint& view) {
    return glm::transpose(glm::dmat3{view.eyeFromWorld});
}

glm::dmat3 turnAbout(const glm::dvec3& axis, double radians) {
    return glm::dmat3{glm::rotate(glm::dmat4{1}, radians, axis)};
}

void place(Camera& camera, const Viewpoint& view, const glm::dvec3& position, const glm::dvec3& target,
           double factor = 1) {
    const double distance = glm::distance(position, target);
    camera.position = tidy(position, distance);
    camera.target = tidy(target, distance);
    if (!view.perspective) camera.height = roundToDigits(view.height * factor, 5);
}

/// Stores a position and direction that are given in the world.
void store(Scene& scene, std::size_t index, const Viewpoint& view, const Light& worldLight) {
    Light& light = scene.lights.at(index);
    const glm::dmat4 lightFromWorld = glm::inverse(worldFromLight(scene, light, view));
    const Light own = transformed(worldLight, lightFromWorld);
    if (light.type != LightType::Directional)
        light.position = tidy(own.position, 10 * sceneBounds(scene).radius() * glm::length(lightFromWorld[0]));
    if (light.type != LightType::Point) light.direction = tidy(own.direction, 10);
}

void frameFrom(Camera& camera, const glm::dvec3& up, const Bounds& bounds, double aspect, const glm::dvec3& back) {
    camera = framed({.up = up, .projection = camera.projection, .fov = camera.fov}, bounds, aspect, back);
    const Viewpoint fitted = viewpointOf(Scene{.camera = camera}, bounds, aspect);
    camera.height.reset();
    pin(camera, fitted);
}

} // namespace

void pin(Camera& camera, const Viewpoint& view) {
    place(camera, view, view.position, view.target);
}

void orbit(Camera& camera, const Viewpoint& view, const glm::dvec2& drag) {
    constexpr double radiansPerHeight = 3.5;
    constexpr double nearPole = 0.01;
    const glm::dmat3 axes = axesOf(view);
    const glm::dvec3 up = unitOr(camera.up, {0, 1, 0});
    const double fromPole = std::acos(std::clamp(glm::dot(axes[2], up), -1.0, 1.0));
    const double tilt =
        std::clamp(fromPole - drag.y * radiansPerHeight, nearPole, glm::pi<double>() - nearPole) - fromPole;
    const glm::dvec3 offset =
        turnAbout(up, -drag.x * radiansPerHeight) * turnAbout(axes[0], tilt) * (view.position - view.target);
    place(camera, view, view.target + offset, view.target);
}

void pan(Camera& camera, const Viewpoint& view, const glm::dvec2& drag) {
    const glm::dvec3 move = axesOf(view) * glm::dvec3{-drag.x, drag.y, 0} * view.height;
    place(camera, view, view.position + move, view.target + move);
}

void zoom(Camera& camera, const Viewpoint& view, double factor, const glm::dvec2& fixed) {
    const double height = view.height * factor;
    if (height < 1e-9 * std::max(glm::length(view.target), 1.0) || height > 1e12) return; // the numbers would give out
    const glm::dvec3 target = view.target + axesOf(view) * glm::dvec3{fixed.x, -fixed.y, 0} * (view.height - height);
    place(camera, view, target + (view.position - view.target) * (view.perspective ? factor : 1), target, factor);
}

void frame(Camera& camera, const Viewpoint& view, const Bounds& bounds, double aspect) {
    if (bounds.empty()) return;
    camera.nearPlane = camera.farPlane = std::nullopt; // they could cut off what is framed
    frameFrom(camera, camera.up, bounds, aspect, axesOf(view)[2]);
}

void lookFrom(Scene& scene, const glm::dvec3& back, double aspect) {
    frameFrom(scene.camera, Camera{}.up, sceneBounds(scene), aspect, back);
}

void toggleProjection(Camera& camera, const Viewpoint& view) {
    camera.projection = view.perspective ? Projection::Orthographic : Projection::Perspective;
    camera.nearPlane.reset();
    camera.farPlane.reset();
    if (!camera.position) return;
    const double distance = view.height / (2 * std::tan(glm::radians(camera.fov) / 2));
    place(camera, view, view.target + distance * axesOf(view)[2], view.target);
    camera.height = view.perspective ? std::optional{roundToDigits(view.height, 5)} : std::nullopt;
}

glm::dvec3 handlePosition(const Light& worldLight, const Bounds& bounds) {
    return worldLight.type == LightType::Directional
               ? bounds.center() - handleReach * bounds.radius() * worldLight.direction
               : worldLight.position;
}

glm::dvec3 aimPoint(const Light& worldLight, const Bounds& bounds) {
    const double along = glm::dot(bounds.center() - worldLight.position, worldLight.direction);
    return worldLight.position + std::max(along, 0.3 * bounds.radius()) * worldLight.direction;
}

void dragLight(Scene& scene, std::size_t index, const Viewpoint& view, const glm::dvec2& drag) {
    const Bounds bounds = sceneBounds(scene);
    Light light = inWorld(scene, scene.lights.at(index), view);
    const glm::dmat3 axes = axesOf(view);
    const double depth = std::abs(glm::dot(view.position - handlePosition(light, bounds), axes[2]));
    const double height =
        view.height * (view.perspective ? std::max(depth / glm::distance(view.position, view.target), 0.2) : 1);
    if (light.type == LightType::Directional) {
        // As on a trackball, whose far side turns the other way.
        const glm::dvec2 angles =
            drag * height / (handleReach * bounds.radius()) * (glm::dot(light.direction, axes[2]) > 0 ? -1.0 : 1.0);
        light.direction = turnAbout(axes[1], angles.x) * turnAbout(axes[0], angles.y) * light.direction;
    } else {
        const glm::dvec3 aim = aimPoint(light, bounds);
        light.position += axes * glm::dvec3{drag.x, -drag.y, 0} * height;
        light.direction = unitOr(aim - light.position, light.direction);
    }
    store(scene, index, view, light);
}

void placeHighlight(Scene& scene, std::size_t index, const Viewpoint& view, const glm::dvec3& point,
                    const glm::dvec3& normal, const glm::dvec3& toViewer) {
    Light light = inWorld(scene, scene.lights.at(index), view);
    light.direction = glm::reflect(toViewer, unitOr(normal, toViewer));
    light.position =
        point - light.direction * std::max(glm::distance(light.position, point), 0.1 * sceneBounds(scene).radius());
    store(scene, index, view, light);
}

void convertLight(Scene& scene, std::size_t index, const Viewpoint& view, LightSpace space, LightType type) {
    const Bounds bounds = sceneBounds(scene);
    Light world = inWorld(scene, scene.lights.at(index), view);
    if (world.type == LightType::Directional)
        world.position = bounds.center() - 1.4 * bounds.radius() * world.direction;
    if (world.type == LightType::Point) world.direction = unitOr(bounds.center() - world.position, world.direction);
    scene.lights[index].space = space;
    scene.lights[index].type = type;
    store(scene, index, view, world);
}

Scene withLightsRotated(Scene scene, const Viewpoint& view, double radians) {
    const glm::dvec3 middle = sceneBounds(scene).center();
    const glm::dmat4 turn =
        glm::translate(glm::rotate(glm::translate(glm::dmat4{1}, middle), radians, {0, 1, 0}), -middle);
    for (Light& light : scene.lights) light = transformed(inWorld(scene, light, view), turn);
    return scene;
}

} // namespace shadelab::viewer
