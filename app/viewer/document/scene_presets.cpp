#include "viewer/document/scene_presets.hpp"

#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/schema/field.hpp>
#include <shadelab/scene/settings.hpp>

#include <fmt/format.h>

#include <array>
#include <utility>

namespace shadelab::viewer {

namespace {

constexpr std::array<std::pair<const char*, glm::dvec3 Material::*>, 3> srgbColors{
    {{"ka", &Material::ka}, {"kd", &Material::kd}, {"ke", &Material::ke}}};

glm::dvec3 rounded(const glm::dvec3& color) {
    return glm::round(color * 1e4) / 1e4;
}

} // namespace

void applyPbrPreset(Scene& scene) {
    // A classic material's colours are sRGB values, which would look pale if they were taken as linear.
    for (auto& [name, material] : scene.materials) {
        if (scene.render.srgb || material.encoded) continue;
        for (const auto& [key, color] : srgbColors) material.*color = rounded(linearFromSrgb(material.*color));
    }
    for (const char* setting :
         {"view.layout=single", "render.shading=phong", "render.reflection=ggx", "render.srgb=true",
          "render.tone_map=neutral", "render.occlusion=true", "light.*.enabled=false", "light_model.ambient=0"})
        applySetting(scene, setting);
    if (scene.environment.map == "none") scene.environment.map = "studio";
}

void comparePbrWithBlinnPhong(Scene& scene) {
    applyPbrPreset(scene);
    scene.view.layout = Layout::Two;
    scene.panes = {{.label = "blinn-phong, under the lights",
                    .mode = "blinn-phong",
                    .set = {"environment.map=none", "render.srgb=false", "render.tone_map=clamp",
                            "render.occlusion=false", "light.*.enabled=true", "light_model.ambient=0.2"}},
                   {.label = "ggx, under the sky", .mode = "ggx"}};
    for (const auto& [name, material] : scene.materials) {
        for (const auto& [key, color] : srgbColors) {
            const glm::dvec3 shown = rounded(srgbFromLinear(material.*color));
            if (!material.encoded && shown != material.*color)
                scene.panes[0].set.push_back(
                    fmt::format("material.{}.{}={},{},{}", toToml(name), key, shown.r, shown.g, shown.b));
        }
    }
}

} // namespace shadelab::viewer
