#include "support/scenes.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/settings.hpp>

namespace shadelab::tests {

Scene sceneOf(std::string_view toml, const std::vector<std::string>& settings) {
    return changed(parseScene(toml, "scene.toml"), settings);
}

Scene changed(Scene scene, const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) applySetting(scene, setting);
    resolveScene(scene);
    return scene;
}

Mesh meshOf(const std::vector<glm::dvec3>& positions, const std::vector<std::vector<Index>>& faces) {
    Mesh mesh;
    for (const std::vector<Index>& face : faces) {
        mesh.positions.indices.insert(mesh.positions.indices.end(), face.begin(), face.end());
        mesh.faceStarts.push_back(static_cast<Index>(mesh.positions.indices.size()));
    }
    setPositions(mesh, positions);
    return mesh;
}

Object objectOf(Mesh mesh, const std::string& material) {
    const Model model{.parts = {{.geometry = std::make_shared<const Geometry>(std::move(mesh)), .materials = {0}}},
                      .materials = {defaultMaterial()},
                      .files = {"made.obj"}};
    return {.file = "made.obj", .material = material, .model = std::make_shared<const Model>(model)};
}

Light Random::light() {
    Light light{.type = static_cast<LightType>(below(3)),
                .space = static_cast<LightSpace>(below(3)),
                .position = 5.0 * direction(),
                .ambient = vector(0, 0.15),
                .diffuse = vector(0, 0.7),
                .specular = vector(0, 0.8),
                .attenuation = {real(0.3, 1), real(0, 0.1), real(0, 0.02)},
                .cutoff = real(10, 90),
                .exponent = chance(0.3) ? 0 : real(0, 20)};
    light.direction = vector(-1, 1) - light.position;
    return light;
}

Material Random::material() {
    return {
        .ka = vector(0, 1), .kd = vector(0, 1), .ks = vector(0, 1), .ke = vector(0, 0.1), .shininess = real(1, 128)};
}

Scene Random::scene() {
    Scene scene{.render = {.resolution = {160, 120}, .shading = Shading::Gouraud, .samples = 1},
                .lightModel = {.ambient = vector(0, 0.3), .localViewer = chance(), .twoSided = chance()},
                .camera = {.position = 7.0 * direction(),
                           .target = vector(-0.3, 0.3),
                           .projection = chance(0.25) ? Projection::Orthographic : Projection::Perspective,
                           .height = 5,
                           .nearPlane = 1,
                           .farPlane = 20},
                .lights = {}};
    for (int i = below(8); i >= 0; --i) scene.lights.push_back(light());
    for (const std::string name : {"a", "b", "c"}) {
        scene.materials[name] = material();
        if (chance(0.3)) scene.materials[name].back = "a";
        scene.objects.push_back({.shape = static_cast<Shape>(below(7)),
                                 .segments = 6 + below(12),
                                 .material = name,
                                 .scale = vector(0.5, 1.4) * glm::dvec3{chance(0.3) ? -1 : 1, 1, 1},
                                 .rotate = vector(-180, 180),
                                 .translate = vector(-1.5, 1.5)});
    }
    scene.objects[0].scale = glm::dvec3{1}; // OpenGL does not renormalise the direction of a spot that it scales
    resolveScene(scene);
    return scene;
}

} // namespace shadelab::tests
