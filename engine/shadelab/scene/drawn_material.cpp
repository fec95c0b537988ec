#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/texture.hpp>

#include <span>

namespace shadelab {

namespace {

/// Restores a specular-glossiness material's original diffuse colour and map, unless the user has replaced them.
void applyAuthoredDiffuse(Material& material) {
    const AuthoredDiffuse& authored = material.authoredDiffuse.value();
    if (!material.maps.diffuse.file) material.maps.diffuse = authored.map;
    auto& [importedKa, importedKd, importedKs, importedKe] = material.encoded.value();
    if (material.ka == importedKa) material.ka = importedKa = authored.color;
    if (material.kd == importedKd) material.kd = importedKd = authored.color;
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
    return drawnMaterial(scene, std::move(material), reflectionModel(scene.render.reflection).metallicRoughness);
}

Material drawnMaterial(const Scene& scene, Material material, bool isPbr) {
    if (isPbr && material.authoredRoughness && !material.roughness) {
        const auto [roughness, derivedShininess] = *material.authoredRoughness;
        if (material.shininess == derivedShininess) material.roughness = roughness;
    }
    if (isPbr && material.authoredDiffuse) applyAuthoredDiffuse(material);
    if (!isPbr) {
        material.dielectricSpecular.reset();
        for (const auto role : std::span{mapRoles}.subspan(firstPbrRole)) (material.maps.*role).texture.reset();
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
    if (isPbr && (!material.dielectricSpecular || material.maps.specular.file)) material.maps.specular = {};
    return material;
}

} // namespace shadelab
