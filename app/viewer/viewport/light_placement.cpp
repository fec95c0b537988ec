#include "viewer/viewport/light_placement.hpp"

#include "viewer/viewport/manipulation.hpp"

#include <shadelab/geometry/vectors.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace shadelab::viewer {
namespace {

constexpr double handleDistance = 1.1; // in radii of the scene, which puts a handle just outside it

/// Converts a world-space position and direction to the light's own space, and stores them.
void storeLight(Scene& scene, std::size_t index, const Viewpoint& view, const Light& worldLight) {
    Light& light = scene.lights.at(index);
    const glm::dmat4 lightFromWorld = glm::inverse(worldFromLight(scene, light, view));
    const Light own = transformed(worldLight, lightFromWorld);
    if (light.type != LightType::Directional)
        light.position = roundToScale(own.position, 10 * sceneBounds(scene).radius() * glm::length(lightFromWorld[0]));
    if (light.type != LightType::Point) light.direction = roundToScale(own.direction, 10);
}

} // namespace

glm::dvec3 handlePosition(const Light& worldLight, const Bounds& bounds) {
    return worldLight.type == LightType::Directional
               ? bounds.center() - handleDistance * bounds.radius() * worldLight.direction
               : worldLight.position;
}

glm::dvec3 aimPoint(const Light& worldLight, const Bounds& bounds) {
    constexpr double minDistance = 0.3; // in radii of the scene; it keeps the point in front of the light
    const double along = glm::dot(bounds.center() - worldLight.position, worldLight.direction);
    return worldLight.position + std::max(along, minDistance * bounds.radius()) * worldLight.direction;
}

void placeHighlight(Scene& scene, std::size_t index, const Viewpoint& view, const glm::dvec3& point,
                    const glm::dvec3& normal, const glm::dvec3& toViewer) {
    Light light = inWorld(scene, scene.lights.at(index), view);
    constexpr double minDistance = 0.1; // in radii of the scene
    light.direction = glm::reflect(toViewer, normalizeOr(normal, toViewer));
    light.position = point - light.direction * std::max(glm::distance(light.position, point),
                                                        minDistance * sceneBounds(scene).radius());
    storeLight(scene, index, view, light);
}

void convertLight(Scene& scene, std::size_t index, const Viewpoint& view, LightSpace space, LightType type) {
    const Bounds bounds = sceneBounds(scene);
    constexpr double distance = 1.4; // in radii of the scene, for a light that had no position
    Light world = inWorld(scene, scene.lights.at(index), view);
    if (world.type == LightType::Directional)
        world.position = bounds.center() - distance * bounds.radius() * world.direction;
    if (world.type == LightType::Point)
        world.direction = normalizeOr(bounds.center() - world.position, world.direction);
    scene.lights[index].space = space;
    scene.lights[index].type = type;
    storeLight(scene, index, view, world);
}

Scene withLightsRotated(Scene scene, const Viewpoint& view, double radians) {
    const glm::dvec3 middle = sceneBounds(scene).center();
    const glm::dmat4 turn =
        glm::translate(glm::rotate(glm::translate(glm::dmat4{1}, middle), radians, {0, 1, 0}), -middle);
    for (Light& light : scene.lights) light = transformed(inWorld(scene, light, view), turn);
    return scene;
}

} // namespace shadelab::viewer
