#include "viewer/document/visibility_hint.hpp"

#include <shadelab/scene/model.hpp>

#include <algorithm>

namespace shadelab::viewer {
namespace {

constexpr int darkLevel = 56;       // of 255; a model below it counts as nearly black
constexpr double nearlyZero = 0.15; // for an opacity or a diffuse colour

/// The upper quartile of the foreground's brightness, from 0 to 255, or -1 if there is almost no foreground.
int brightnessOf(const Image& picture, const glm::dvec3& background) {
    constexpr double backgroundTolerance = 4;       // in levels of 255
    constexpr std::size_t negligibleOneIn = 50'000; // pixels
    std::vector<std::uint8_t> levels;
    for (std::size_t i = 0; i < picture.rgba.size(); i += 4) {
        const glm::dvec3 color{picture.rgba[i], picture.rgba[i + 1], picture.rgba[i + 2]};
        if (glm::distance(color, 255.0 * background) > backgroundTolerance)
            levels.push_back(std::max({picture.rgba[i], picture.rgba[i + 1], picture.rgba[i + 2]}));
    }
    if (levels.size() <= picture.rgba.size() / 4 / negligibleOneIn) return -1;
    const auto quartile = levels.begin() + 3 * std::ssize(levels) / 4;
    std::ranges::nth_element(levels, quartile);
    return *quartile;
}

std::function<void(Scene&)> onMaterials(void (*change)(Material&)) {
    return [change](Scene& scene) {
        for (auto& entry : scene.materials) change(entry.second);
    };
}

std::function<void(Scene&)> onObjects(void (*change)(Object&)) {
    return [change](Scene& scene) { std::ranges::for_each(scene.objects, change); };
}

void makeGrey(Material& material) {
    if (std::max({material.kd.r, material.kd.g, material.kd.b}) < nearlyZero)
        material.ka = material.kd = glm::dvec3{0.7};
}

void switchOff(TextureMap& map) {
    if (map.texture || map.file) map.file = "";
}

void brighten(Scene& scene) {
    constexpr double factor = 2.5;
    for (Light& light : scene.lights) light.intensity *= factor;
    scene.lightModel.ambient *= factor;
}

/// Each row is a cause, the label of its remedy, and the remedy. The most specific causes come first.
std::vector<VisibilityHint> remedies(const Scene& scene) {
    const bool mapped = std::ranges::any_of(
        scene.materials, [](const auto& entry) { return entry.second.maps.diffuse.texture != nullptr; });
    return {
        {"its objects are hidden", "Show them", onObjects([](Object& object) { object.visible = true; })},
        {"its opacity is nearly 0", "Make it solid", onMaterials([](Material& material) {
             if (material.opacity < nearlyZero) material.opacity = 1;
         })},
        {"its opacity map hides it", "Switch that map off",
         onMaterials([](Material& material) { switchOff(material.maps.opacity); })},
        {"only the backs of its one-sided faces are in view", "Show both sides",
         onMaterials([](Material& material) { material.oneSided = false; })},
        {"the camera looks elsewhere", "Frame it", [](Scene& edited) { edited.camera = {}; }, "Moves the camera."},
        {"the backs of its faces are in view, and are not lit", "Light both sides",
         [](Scene& edited) { edited.lightModel.twoSided = true; }},
        {"little light reaches it", "Use the default lights", [](Scene& edited) { edited.lights = defaultLights(); }},
        {"the normals in its file point inwards", "Work them out afresh",
         onObjects([](Object& object) { object.normals.source = NormalSource::Angle; })},
        {"its vertex colours are dark", "Leave them out",
         onMaterials([](Material& material) { material.vertexColor = VertexColor::None; })},
        {"its diffuse colour, kd, is nearly black", "Make it grey", onMaterials(makeGrey)},
        {mapped ? "its textures are dark" : "its colours are dark", "Brighten the lights", brighten},
        {"its diffuse maps are black or clear", "Switch them off",
         onMaterials([](Material& material) { switchOff(material.maps.diffuse); })},
    };
}

} // namespace

std::optional<VisibilityHint> diagnoseVisibility(const Scene& scene, const Image& picture, const RenderFunction& draw) {
    const int brightness = brightnessOf(picture, scene.render.background);
    const bool empty =
        std::ranges::all_of(scene.objects, [](const Object& object) { return object.model->parts.empty(); });
    if (brightness >= darkLevel || empty) return std::nullopt;
    const std::string symptom = brightness < 0 ? "The model cannot be seen" : "The model is nearly black";
    Scene small = scene;
    small.render.resolution = glm::max(scene.render.resolution / 4, 1);
    small.render.samples = 1;
    for (VisibilityHint& hint : remedies(scene)) {
        Scene trial = small;
        hint.apply(trial);
        const int requiredBrightness = std::max(darkLevel, 3 * brightness / 2);
        if (trial == small || brightnessOf(draw(trial), scene.render.background) < requiredBrightness) continue;
        hint.why = symptom + ": " + hint.why + ".";
        return hint;
    }
    return VisibilityHint{symptom + ", and no one change helps. The Model tab may say more."};
}

} // namespace shadelab::viewer
