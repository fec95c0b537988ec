#include "viewer/document/light_edits.hpp"

#include "viewer/document/setting_references.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/export/numbers.hpp>
#include <shadelab/scene/file_setup.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

/// A default light is still recognised after it was moved or recoloured, so that its label does not change in a drag.
bool derivesFromDefault(const Light& light, const Light& original) {
    const std::array same{light.space == original.space, light.direction == original.direction,
                          light.diffuse == original.diffuse, light.specular == original.specular};
    return std::ranges::count(same, true) >= 2;
}

/// "Key", "Fill" or "Rim" for a light that is or was one of the default ones, and otherwise nothing.
std::string roleOfDefaultLight(const Light& light) {
    constexpr std::array roles{"Key", "Fill", "Rim"};
    static const std::vector<Light> defaults = defaultLights();
    for (std::size_t i = 0; i < roles.size(); ++i) {
        if (derivesFromDefault(light, defaults.at(i))) return roles.at(i);
    }
    return {};
}

std::string nameForLightCopy(const Scene& scene, const std::string& label) {
    const std::string stem = label.substr(0, label.rfind(" copy")) + " copy";
    std::string name = stem;
    for (int number = 2; std::ranges::count(scene.lights, name, &Light::name) != 0; ++number)
        name = fmt::format("{} {}", stem, number);
    return name;
}

std::string numberedLightLabel(const Scene& scene, std::size_t index) {
    return fmt::format("{} {}", lightTypeLabel(scene.lights[index].type), index);
}

std::size_t appendLight(Scene& scene, Light light) {
    noteItemsInserted(scene, "light", scene.lights.size());
    scene.lights.push_back(std::move(light));
    return scene.lights.size() - 1;
}

} // namespace

std::string lightTypeLabel(LightType type) {
    constexpr std::array labels{"Directional", "Point", "Spot"};
    return labels.at(static_cast<std::size_t>(type));
}

const char* lightTypeHelp(LightType type) {
    constexpr std::array helps{"A light with parallel rays, like the sun.", "A light that shines in all directions.",
                               "A light that shines in a cone."};
    return helps.at(static_cast<std::size_t>(type));
}

std::string lightName(const Light& light) {
    return trim(light.name).empty() ? roleOfDefaultLight(light) : light.name;
}

std::string lightLabel(const Scene& scene, std::size_t index) {
    if (index >= scene.lights.size()) return fmt::format("Light {}", index);
    const std::string name = lightName(scene.lights[index]);
    return name.empty() ? numberedLightLabel(scene, index) : name;
}

void keepDefaultLightsLabel(const Light& before, Light& after) {
    if (after != before && trim(after.name).empty()) after.name = roleOfDefaultLight(before);
}

void copyLightNames(Scene& target, const Scene& source) {
    for (std::size_t i = 0; i < std::min(target.lights.size(), source.lights.size()); ++i)
        target.lights[i].name = source.lights[i].name;
}

Light lightAimedAt(const Bounds& bounds, LightType type, const glm::dvec3& toLight, double distance) {
    constexpr int digits = 4; // so that a saved scene has short numbers
    const glm::dvec3 unit = glm::normalize(toLight);
    const glm::dvec3 position = bounds.center() + distance * bounds.radius() * unit;
    Light light{.type = type};
    for (int i = 0; i < 3; ++i) {
        if (type != LightType::Point) light.direction[i] = roundRelativeTo(-unit[i], 1, digits);
        if (type != LightType::Directional) light.position[i] = roundRelativeTo(position[i], bounds.radius(), digits);
    }
    return light;
}

std::size_t addLight(Scene& scene, LightType type, const Viewpoint& view) {
    constexpr double goldenAngle = 2.4;    // in radians; it spreads any number of lights evenly
    constexpr double distance = 1.4;       // in scene radii: outside the scene, but with its handle in the picture
    constexpr double addedIntensity = 0.5; // on top of other lights, a full one would clip
    // The lights fan out over the half circle above the line of sight, since a floor would hide those below it.
    const double turn = goldenAngle * static_cast<double>(scene.lights.size());
    const glm::dvec3 inEye{std::cos(turn), std::abs(std::sin(turn)), 1};
    Light light = lightAimedAt(sceneBounds(scene), type, inEye * glm::dmat3{view.eyeFromWorld}, distance);
    if (std::ranges::any_of(scene.lights, &Light::enabled)) light.intensity = addedIntensity;
    return appendLight(scene, std::move(light));
}

std::size_t duplicateLight(Scene& scene, std::size_t index) {
    Light copy = scene.lights.at(index);
    const std::string label = lightLabel(scene, index);
    if (label != numberedLightLabel(scene, index)) copy.name = nameForLightCopy(scene, label);
    const std::size_t added = appendLight(scene, std::move(copy));
    copyItemSettings(scene, "light", index, added);
    return added;
}

void keepInnerConeInside(Light& light) {
    if (light.innerCutoff) light.innerCutoff = std::min(*light.innerCutoff, light.cutoff);
}

void removeLight(Scene& scene, std::size_t index) {
    noteItemsRemoved(scene, "light", index);
    renumberLightSources(scene, index);
    scene.lights.erase(scene.lights.begin() + static_cast<std::ptrdiff_t>(index));
}

void replaceLights(Scene& scene, std::vector<Light> lights) {
    noteItemsRemoved(scene, "light", 0, scene.lights.size());
    noteItemsInserted(scene, "light", 0, lights.size());
    scene.lights = std::move(lights);
}

void takeLightsFromModels(Scene& scene) {
    Scene withOwn = scene;
    useFileLights(withOwn);
    replaceLights(scene, std::move(withOwn.lights));
}

} // namespace shadelab::viewer
