#include <shadelab/core/fail.hpp>
#include <shadelab/scene/file_setup.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/placement.hpp>

#include <algorithm>
#include <set>

namespace shadelab {

namespace {

std::vector<Light> fileLightsOf(const Scene& scene) {
    std::vector<Light> lights;
    for (const Object& object : scene.objects) {
        if (!object.model) continue;
        for (const Light& light : object.model->lights) lights.push_back(transformed(light, worldFromModel(object)));
    }
    if (lights.size() > maxLights) std::ranges::stable_partition(lights, &Light::enabled);
    return lights;
}

/// Uses the file's near and far planes only where they are tighter than the automatic ones. Otherwise the plane stays
/// automatic, which preserves depth precision and lets the camera move freely.
void applyFileClipPlanes(Scene& scene, const Camera& camera, double scale) {
    const Viewpoint fitted = viewpointOf(scene);
    const double nearPlane = scale * camera.nearPlane.value_or(0);
    const double farPlane = scale * camera.farPlane.value_or(HUGE_VAL);
    if (!std::isfinite(nearPlane) || nearPlane < 0 || farPlane <= nearPlane) return;
    if (camera.nearPlane && nearPlane > fitted.nearPlane) scene.camera.nearPlane = nearPlane;
    if (farPlane < fitted.farPlane) scene.camera.farPlane = farPlane;
}

} // namespace

std::vector<std::string> fileLightWarnings(const Scene& scene) {
    const std::vector<Light> lights = fileLightsOf(scene);
    // A light's colour may have been edited since it was imported, so lights are matched by position and direction.
    const auto isInScene = [&](const Light& fileLight) {
        return std::ranges::any_of(scene.lights, [&](const Light& light) {
            return light.type == fileLight.type && light.space == fileLight.space &&
                   light.position == fileLight.position && light.direction == fileLight.direction;
        });
    };
    std::set<std::string> warnings;
    const auto enabledCount = static_cast<std::size_t>(std::ranges::count(lights, true, &Light::enabled));
    const bool inUse = std::ranges::any_of(lights, isInScene);
    if (inUse && enabledCount > maxLights)
        warnings.insert(fmt::format("only the first {} of the file's {} lights are drawn", maxLights, enabledCount));
    for (const Object& object : scene.objects) {
        if (inUse || !object.model || !object.model->expectsOwnLights) continue;
        warnings.insert(
            fmt::format("{}: not drawn: the lights of KHR_lights_punctual, unless the file's lights are asked for",
                        object.file.string()));
    }
    return {warnings.begin(), warnings.end()};
}

void useFileLights(Scene& scene) {
    std::vector<Light> lights = fileLightsOf(scene);
    if (lights.empty()) fail("the model holds no lights; they are read from FBX and glTF files");
    lights.resize(std::min(lights.size(), maxLights));
    scene.lights = lights;
    scene.view.light.reset();
}

void useFileCamera(Scene& scene) {
    for (const Object& object : scene.objects) {
        const std::optional<Camera>& camera = object.model->camera;
        if (!camera) continue;
        const glm::dmat4 modelToWorld = worldFromModel(object);
        scene.camera = *camera;
        scene.camera.position = modelToWorld * glm::dvec4{camera->position.value_or(glm::dvec3{0}), 1};
        scene.camera.target = modelToWorld * glm::dvec4{camera->target.value_or(glm::dvec3{0}), 1};
        scene.camera.up = glm::dmat3{modelToWorld} * camera->up;
        if (camera->height) scene.camera.height = *camera->height * glm::length(scene.camera.up);
        scene.camera.nearPlane = scene.camera.farPlane = std::nullopt;
        applyFileClipPlanes(scene, *camera, glm::length(scene.camera.up));
        return;
    }
    fail("the model holds no camera; it is read from FBX and glTF files");
}

} // namespace shadelab
