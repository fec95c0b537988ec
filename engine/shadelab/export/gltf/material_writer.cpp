#include <shadelab/export/gltf/material_writer.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/io/gltf/factors.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/material_on_mesh.hpp>
#include <shadelab/scene/reflection_models.hpp>

namespace shadelab::gltf_export {
namespace {

using gltf::jsonOf;

void addFactors(Document& document, const gltf::MaterialFactors& factors, Json& json) {
    const glm::dvec4& base = factors.baseColor;
    json["pbrMetallicRoughness"] = {{"baseColorFactor", jsonOf(std::vector{base.r, base.g, base.b, base.a})},
                                    {"metallicFactor", jsonOf(factors.metallic)},
                                    {"roughnessFactor", jsonOf(factors.roughness)}};
    if (factors.emissive != glm::dvec3{0}) json["emissiveFactor"] = listOf(factors.emissive);
    if (factors.emissiveStrength > 1)
        document.extensionOf(json, "KHR_materials_emissive_strength")["emissiveStrength"] = factors.emissiveStrength;
    if (factors.ior != gltf::MaterialFactors{}.ior)
        document.extensionOf(json, "KHR_materials_ior")["ior"] = jsonOf(factors.ior);
    if (factors.transmission > 0)
        document.extensionOf(json, "KHR_materials_transmission")["transmissionFactor"] = jsonOf(factors.transmission);
}

/// Rasterisers cannot measure how far light travels in glass, so they are given the mesh's radius as an estimate.
void addVolume(Document& document, const gltf::MaterialFactors& factors, const Geometry& geometry, Json& json) {
    Json& volume = document.extensionOf(json, "KHR_materials_volume");
    volume["thicknessFactor"] = jsonOf(geometry.bounds().radius());
    if (!factors.attenuationDistance) return;
    volume["attenuationDistance"] = *factors.attenuationDistance;
    volume["attenuationColor"] = listOf(factors.attenuationColor);
}

void addAlphaMode(const TextureMaps& maps, bool blended, Json& json) {
    if (blended) {
        json["alphaMode"] = "BLEND";
    } else if (coverageOf(maps) == Coverage::Cutout) {
        json["alphaMode"] = "MASK";
        json["alphaCutoff"] = jsonOf(std::max(maps.cutoff, 0.0));
    }
}

} // namespace

MaterialWriter::MaterialWriter(const Scene& scene, Document& document, Omissions& omissions)
    : scene_{scene}, document_{document}, omissions_{omissions}, textures_{document} {}

const WrittenMaterial& MaterialWriter::materialFor(const std::string& name, const Geometry& geometry) {
    const Mesh& mesh = geometry.mesh();
    const auto [entry, isNew] = written_.try_emplace(
        {name, {mesh.uvs.empty(), mesh.secondUvs.empty(), mesh.colors.empty(), mesh.alphas.empty()}});
    if (isNew) entry->second = write(name, geometry);
    return entry->second;
}

/// The material with the maps of both the classic models and `ggx`, since the file may be drawn with either.
Material MaterialWriter::withImages(Material stored) const {
    if (!reflectionModel(scene_.render.reflection).metallicRoughness) stored.authoredDiffuse.reset();
    Material material = drawnMaterial({.render = {.reflection = Reflection::Ggx}, .images = scene_.images}, stored);
    material.maps.specular = drawnMaterial({.images = scene_.images}, stored).maps.specular;
    material.roughness = stored.roughness;
    material.authoredDiffuse.reset();
    return material;
}

/// Removes what is not drawn on this mesh, and what glTF cannot hold.
void MaterialWriter::fitToMesh(const std::string& name, Material& material, const Mesh& mesh) {
    using enum VertexColor;
    TextureMaps& maps = material.maps;
    for (const auto role : mapRoles) {
        if (mesh.uvs.empty()) maps.*role = {};
        if (mesh.secondUvs.empty()) (maps.*role).secondUvs = false;
    }
    if (!arePlacedAlike(maps.diffuse, maps.opacity) && coverageOf(maps) != Coverage::Opaque) {
        omissions_.addForMaterial("an opacity map that is not placed like the diffuse map", name);
        maps.opacity = {};
    }
    if (!arePlacedAlike(maps.roughness, maps.metallic)) {
        omissions_.addForMaterial("a metallic map that is not placed like the roughness map", name);
        maps.metallic = {};
    }
    if (maps.alpha == TextureMaps::Alpha::Mask && hasVertexAlpha(material, mesh) && isBlended(material, mesh))
        omissions_.addForMaterial("the alpha test of vertex colours on a surface that is also blended", name);
    const VertexColor use = mesh.colors.empty() ? None : material.vertexColor;
    if (use == Ambient || use == Specular || use == Emission)
        omissions_.addForMaterial("vertex colours that are not diffuse", name);
    if (scene_.lightModel.twoSided && !material.back.empty() && material.back != name)
        omissions_.addForMaterial("the material of back faces", name);
}

WrittenMaterial MaterialWriter::write(const std::string& name, const Geometry& geometry) {
    using enum VertexColor;
    const Mesh& mesh = geometry.mesh();
    Material material = withImages(scene_.materials.at(name));
    fitToMesh(name, material, mesh);
    const VertexColor use = mesh.colors.empty() ? None : material.vertexColor;
    const bool replacesDiffuse = use == Diffuse || use == AmbientAndDiffuse;
    WrittenMaterial written{.usesColors = replacesDiffuse || use == Multiply};
    written.usesAlphas = written.usesColors && hasVertexAlpha(material, mesh);
    if (material.maps.normal.texture) written.tangents = tangentOptionsOf(material.maps.normal);

    gltf::MaterialFactors factors = gltf::factorsOf(material, scene_.render.srgb);
    if (replacesDiffuse) factors.baseColor = {1, 1, 1, factors.baseColor.a};
    if (factors.colorsWereClamped)
        omissions_.addForMaterial("the part of kd or ke that is outside glTF's range, except in its extras", name);
    Json json{{"name", name}};
    const bool hasBack = scene_.lightModel.twoSided && !material.back.empty();
    if (!material.oneSided || hasBack) json["doubleSided"] = true;
    if (material.unlit) document_.extensionOf(json, "KHR_materials_unlit");
    addFactors(document_, factors, json);
    if (material.transmission > 0 && !material.thin) addVolume(document_, factors, geometry, json);
    const bool blended = isBlended(material, mesh);
    addAlphaMode(material.maps, blended, json);
    addMaps(material, blended, json);
    addSpecular(material, json);
    json["extras"]["shadelab"] = gltf::materialExtras(material, json);
    written.index = document_.addOnce("materials", json);
    return written;
}

void MaterialWriter::addMaps(const Material& material, bool blended, Json& json) {
    const TextureMaps& maps = material.maps;
    Json& pbr = json["pbrMetallicRoughness"];
    textures_.set(pbr, "baseColorTexture", converter_.baseColor(maps, blended));
    textures_.set(pbr, "metallicRoughnessTexture", converter_.metallicRoughness(maps, material.metallic));
    textures_.set(json, "emissiveTexture", maps.emissive);
    const TextureMap normals = converter_.normals(maps.normal);
    textures_.set(json, "normalTexture", normals);
    if (normals.texture && normals.strength != 1) json["normalTexture"]["scale"] = jsonOf(normals.strength);
    textures_.set(json, "occlusionTexture", maps.occlusion);
    if (maps.occlusion.texture && maps.occlusion.strength < 1)
        json["occlusionTexture"]["strength"] = jsonOf(std::max(maps.occlusion.strength, 0.0));
}

void MaterialWriter::addSpecular(const Material& material, Json& json) {
    const TextureMap& map = material.maps.specular;
    if (!material.dielectricSpecular && !map.texture) return;
    Json& specular = document_.extensionOf(json, "KHR_materials_specular");
    textures_.set(specular, "specularColorTexture", map);
    if (!material.dielectricSpecular) return;
    specular["specularFactor"] = jsonOf(material.dielectricSpecular->weight);
    specular["specularColorFactor"] = listOf(material.dielectricSpecular->tint);
    if (material.dielectricSpecular->mapHoldsWeight && !map.file) textures_.set(specular, "specularTexture", map);
}

} // namespace shadelab::gltf_export
