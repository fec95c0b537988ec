#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/texture.hpp>

#include <span>

namespace shadelab {

namespace {

void takeAuthoredDiffuse(Material& material) {
    const AuthoredDiffuse& authored = material.authoredDiffuse.value();
    if (!material.maps.diffuse.file) material.maps.diffuse = authored.map;
    std::array<glm::dvec3, 4>& imported = material.encoded.value();
    if (material.ka == imported[0]) material.ka = imported[0] = authored.color;
    if (material.kd == imported[1]) material.kd = imported[1] = authored.color;
}

/// Colours that were edited since the import are linear already.
void linearizeImportedColors(Material& material) {
    const std::array colors{&material.ka, &material.kd, &material.ks, &material.ke};
    for (std::size_t i = 0; i < colors.size(); ++i) {
        if (*colors.at(i) == material.encoded.value().at(i)) *colors.at(i) = linearFromSrgb(*colors.at(i));
    }
}

} // namespace

Material drawnMaterial(const Scene& scene, Material material) {
    const bool physical = reflectionModel(scene.render.reflection).metallicRoughness;
    if (const auto authored = material.authoredRoughness;
        physical && authored && !material.roughness && material.shininess == authored->at(1))
        material.roughness = authored->at(0);
    if (physical && material.authoredDiffuse) takeAuthoredDiffuse(material);
    if (!physical) {
        material.dielectricSpecular.reset();
        for (const auto role : std::span{mapRoles}.subspan(firstPhysicalRole)) (material.maps.*role).texture.reset();
    }
    if (scene.render.srgb && material.encoded) linearizeImportedColors(material);
    for (const auto role : mapRoles) {
        TextureMap& map = material.maps.*role;
        if (!map.file) continue;
        const auto found = scene.images.find(*map.file);
        if (found == scene.images.end() && !map.file->empty())
            fail("the image '{}' is not loaded; call resolveScene first", map.file->string());
        map.texture = map.file->empty() ? nullptr : found->second;
        map.normals = map.inverted = false;
    }
    if (physical && (!material.dielectricSpecular || material.maps.specular.file)) material.maps.specular = {};
    return material;
}

} // namespace shadelab
