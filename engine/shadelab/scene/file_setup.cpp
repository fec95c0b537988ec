#include <shadelab/core/fail.hpp>
#include <shadelab/scene/file_setup.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/placement.hpp>

#include <algorithm>

namespace shadelab {

void useFileLights(Scene& scene) {
    std::vector<Light> lights;
    for (const Object& object : scene.objects) {
        for (const Light& light : object.model->lights) lights.push_back(transformed(light, worldFromModel(object)));
    }
    if (lights.empty()) fail("the model holds no lights; they are read from FBX and glTF files");
    lights.resize(std::min(lights.size(), maxLights));
    scene.lights = lights;
    scene.view.light.reset();
}

void useFileCamera(Scene& scene) {
    for (const Object& object : scene.objects) {
        const std::optional<Camera>& camera = object.model->camera;
        if (!camera) continue;
        const glm::dmat4 placed = worldFromModel(object);
        scene.camera = *camera;
        scene.camera.position = placed * glm::dvec4{camera->position.value_or(glm::dvec3{0}), 1};
        scene.camera.target = placed * glm::dvec4{camera->target.value_or(glm::dvec3{0}), 1};
        scene.camera.up = glm::dmat3{placed} * camera->up;
        if (camera->height) scene.camera.height = *camera->height * glm::length(scene.camera.up);
        return;
    }
    fail("the model holds no camera; it is read from FBX and glTF files");
}

} // namespace shadelab
