#include "viewer/document/scene_presets.hpp"

#include "viewer/document/light_rigs.hpp"

#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/schema/field.hpp>
#include <shadelab/scene/settings.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <span>
#include <utility>

namespace shadelab::viewer {

namespace {

constexpr std::array<std::pair<const char*, glm::dvec3 Material::*>, 3> srgbColors{
    {{"ka", &Material::ka}, {"kd", &Material::kd}, {"ke", &Material::ke}}};

constexpr std::array<std::string_view, 6> classicSettings{"environment.map=none",  "render.srgb=false",
                                                          "render.tone_map=clamp", "render.occlusion=false",
                                                          "light.*.enabled=true",  "light_model.ambient=0.2"};

glm::dvec3 rounded(const glm::dvec3& color) {
    return glm::round(color * 1e4) / 1e4;
}

std::string colorSettingStart(const std::string& material, const char* key) {
    return fmt::format("material.{}.{}=", toToml(material), key);
}

/// An imported linear colour is held encoded until it is edited, and `drawnMaterial` decodes it.
bool isImportedColor(const Material& material, glm::dvec3 Material::* color) {
    if (!material.encoded) return false;
    const auto& [ka, kd, ks, ke] = *material.encoded;
    if (color == &Material::ka) return material.ka == ka;
    return color == &Material::kd ? material.kd == kd : material.ke == ke;
}

/// Adds the settings that give the classic pane a material's colours as sRGB values.
void addClassicColors(Pane& pane, const std::string& name, const Material& material) {
    for (const auto& [key, color] : srgbColors) {
        const glm::dvec3 shown = rounded(srgbFromLinear(material.*color));
        if (!isImportedColor(material, color) && shown != material.*color)
            pane.set.push_back(fmt::format("{}{},{},{}", colorSettingStart(name, key), shown.r, shown.g, shown.b));
    }
}

} // namespace

Material withLinearColors(Material material) {
    if (material.encoded) return material;
    for (const auto& [key, color] : srgbColors) material.*color = rounded(linearFromSrgb(material.*color));
    return material;
}

void linearizeColorsOfNewModel(Scene& scene, std::size_t object) {
    if (!scene.render.srgb) return;
    std::set<std::string> shared;
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        const Object& other = scene.objects[i];
        if (i == object) continue;
        shared.insert(other.materialNames.begin(), other.materialNames.end());
        shared.insert(other.material);
    }
    const Object& added = scene.objects.at(object);
    for (std::size_t i = 0; i < added.materialNames.size(); ++i) {
        const std::string& name = added.materialNames[i];
        const auto found = scene.materials.find(name);
        if (shared.contains(name) || found == scene.materials.end()) continue;
        if (found->second == added.model->materials.at(i).values) found->second = withLinearColors(found->second);
        updateClassicPane(scene, name);
    }
}

bool hasLinearizedModelColors(const Scene& scene) {
    const auto isConverted = [&](const auto& entry) {
        const Material& own = entry.second.values;
        const Material converted = withLinearColors(own);
        const auto found = scene.materials.find(entry.first);
        return found != scene.materials.end() && std::ranges::any_of(srgbColors, [&](const auto& color) {
                   return converted.*color.second != own.*color.second &&
                          found->second.*color.second == converted.*color.second;
               });
    };
    return std::ranges::any_of(modelMaterials(scene), isConverted);
}

void applyPbrPreset(Scene& scene) {
    for (auto& [name, material] : scene.materials) {
        if (!scene.render.srgb) material = withLinearColors(material);
    }
    for (const char* setting :
         {"view.layout=single", "render.shading=phong", "render.reflection=ggx", "render.srgb=true",
          "render.tone_map=neutral", "render.occlusion=true", "light.*.enabled=false", "light_model.ambient=0"})
        applySetting(scene, setting);
    if (scene.environment.map == "none") scene.environment.map = "studio";
    glm::dvec3& intensity = scene.environment.intensity;
    if (std::max({intensity.r, intensity.g, intensity.b}) == rigEnvironmentIntensity)
        intensity /= rigEnvironmentIntensity;
}

void comparePbrWithBlinnPhong(Scene& scene) {
    const std::vector<Light> lights = scene.lights;
    applyPbrPreset(scene);
    scene.view.layout = Layout::Two;
    scene.panes = {{.label = "Classic", .mode = "blinn-phong", .set = {classicSettings.begin(), classicSettings.end()}},
                   {.label = "Modern", .mode = "ggx"}};
    const bool anyWasOn = std::ranges::any_of(lights, &Light::enabled); // after Modern, none is
    for (std::size_t i = 0; anyWasOn && i < lights.size(); ++i) {
        if (!lights[i].enabled) scene.panes[0].set.push_back(fmt::format("light.{}.enabled=false", i));
    }
    for (const auto& [name, material] : scene.materials) addClassicColors(scene.panes[0], name, material);
}

bool isClassicPane(const Pane& pane) {
    return pane.set.size() >= classicSettings.size() &&
           std::ranges::equal(classicSettings, std::span{pane.set}.first(classicSettings.size()));
}

void updateClassicPane(Scene& scene, const std::string& material) {
    if (!scene.render.srgb || scene.panes.empty() || !isClassicPane(scene.panes[0])) return;
    for (const auto& [key, color] : srgbColors) {
        const std::string start = colorSettingStart(material, key);
        std::erase_if(scene.panes[0].set, [&](const std::string& setting) { return setting.starts_with(start); });
    }
    addClassicColors(scene.panes[0], material, scene.materials.at(material));
}

} // namespace shadelab::viewer
