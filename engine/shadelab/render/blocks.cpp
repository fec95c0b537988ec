#include <shadelab/render/blocks.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <cmath>

namespace shadelab::render {

LightBlock blockOf(const Light& light) {
    constexpr double unlimitedRange = 1e30; // finite, because GLSL need not support infinity
    const auto cosine = [](double degrees) { return static_cast<float>(std::cos(glm::radians(degrees))); };
    return {.position = light.position,
            .range = static_cast<float>(light.range.value_or(unlimitedRange)),
            .direction = light.direction,
            .cosCutoff = cosine(light.cutoff),
            .attenuation = light.attenuation,
            .cosInnerCutoff = cosine(light.innerCutoff.value_or(0)),
            .ambient = light.intensity * light.ambient,
            .exponent = static_cast<float>(exponentOf(light)),
            .diffuse = {light.intensity * light.diffuse, 0},
            .specular = {light.intensity * light.specular, 0}};
}

MaterialBlock blockOf(const Material& material) {
    const DielectricSpecular specular = material.dielectricSpecular.value_or(DielectricSpecular{});
    MaterialBlock block{.ka = material.ka,
                        .shininess = static_cast<float>(material.shininess),
                        .kd = material.kd,
                        .roughness = static_cast<float>(std::max(roughnessOf(material), minRoughness)),
                        .ks = {material.ks, 0},
                        .ke = {material.ke, 0},
                        .absorption = material.absorption,
                        .opacity = static_cast<float>(material.opacity),
                        .transmission = static_cast<float>(material.transmission),
                        .ior = static_cast<float>(material.ior),
                        .frost = static_cast<float>(material.frost),
                        .bumpStrength = static_cast<float>(material.maps.normal.strength),
                        .alphaCutoff = static_cast<float>(material.maps.cutoff),
                        .thin = material.thin ? 1.0F : 0.0F,
                        .tinted = material.tinted ? 1.0F : 0.0F,
                        .metallic = static_cast<float>(material.metallic),
                        .occlusionStrength = static_cast<float>(material.maps.occlusion.strength),
                        .specularWeight = static_cast<float>(specular.weight),
                        .weightInAlpha = specular.mapHoldsWeight ? 1.0F : 0.0F,
                        .specularTint = {specular.tint, 0}};
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const TextureMap& map = material.maps.*mapRoles.at(role);
        const glm::dvec2 xAxis{std::cos(glm::radians(map.rotation)), std::sin(glm::radians(map.rotation))};
        block.mapMatrices.at(role) = {map.scale.x * xAxis, map.scale.y * glm::dvec2{-xAxis.y, xAxis.x}};
        block.mapOffsets.at(role) = {map.offset, map.secondUvs ? 1 : 0, map.inverted ? 1 : 0};
    }
    return block;
}

} // namespace shadelab::render
