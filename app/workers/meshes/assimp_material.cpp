#include "meshes/assimp.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/physical_material.hpp>

#include <assimp/GltfMaterial.h>
#include <assimp/scene.h>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

std::optional<glm::dvec3> colorOf(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
    aiColor4D color;
    if (aiGetMaterialColor(&source, key, type, index, &color) != AI_SUCCESS) return std::nullopt;
    return roundColor({color.r, color.g, color.b});
}

std::optional<double> numberOf(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
    constexpr int significantDigits = 6; // drops the noise of single precision
    ai_real number = 0;
    if (aiGetMaterialFloat(&source, key, type, index, &number) != AI_SUCCESS) return std::nullopt;
    return roundToDigits(number, significantDigits);
}

Material phongOf(const aiMaterial& source) {
    Material material;
    material.kd = colorOf(source, AI_MATKEY_COLOR_DIFFUSE).value_or(material.kd);
    material.ke = colorOf(source, AI_MATKEY_COLOR_EMISSIVE).value_or(material.ke);
    material.opacity = std::clamp(numberOf(source, AI_MATKEY_OPACITY).value_or(1), 0.0, 1.0);
    if (const auto roughness = numberOf(source, AI_MATKEY_ROUGHNESS_FACTOR)) {
        const double opacity = material.opacity;
        material = phongFromPbr(
            {material.kd, *roughness, numberOf(source, AI_MATKEY_METALLIC_FACTOR).value_or(0), material.ke});
        material.opacity = opacity;
        aiString alphaMode;
        if (source.Get(AI_MATKEY_GLTF_ALPHAMODE, alphaMode) == AI_SUCCESS && alphaMode == aiString{"OPAQUE"})
            material.opacity = 1;
        return material;
    }
    if (source.GetTextureCount(aiTextureType_DIFFUSE) > 0 && material.kd == glm::dvec3{0}) material.kd = glm::dvec3{1};
    material.ka = colorOf(source, AI_MATKEY_COLOR_AMBIENT).value_or(glm::dvec3{1});
    if (material.ka == glm::dvec3{1}) material.ka = material.kd;
    material.shininess = std::max(numberOf(source, AI_MATKEY_SHININESS).value_or(0), 0.0);
    if (material.shininess > 0) {
        material.ks = colorOf(source, AI_MATKEY_COLOR_SPECULAR).value_or(material.ks) *
                      numberOf(source, AI_MATKEY_SHININESS_STRENGTH).value_or(1);
    }
    return material;
}

/// An embedded texture as an image file. Assimp gives either a file's bytes, marked by a height of 0, or raw texels.
std::string bytesOf(const aiTexture& texture) {
    if (texture.mHeight == 0) return {reinterpret_cast<const char*>(texture.pcData), texture.mWidth};
    Image image{static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight)};
    for (std::size_t i = 0; i < image.rgba.size() / 4; ++i) {
        const aiTexel& texel = texture.pcData[i];
        std::ranges::copy(std::array{texel.r, texel.g, texel.b, texel.a}, &image.rgba[4 * i]);
    }
    return encodePng(image);
}

/// Describes the material's texture features that are not drawn, for the engine to warn about.
std::vector<std::string> unsupportedFeaturesOf(const aiMaterial& source) {
    std::vector<std::string> features;
    for (const auto& [type, what] : {std::pair{aiTextureType_REFLECTION, "reflection maps"},
                                     {aiTextureType_DISPLACEMENT, "displacement maps"},
                                     {aiTextureType_SHININESS, "shininess maps"}}) {
        if (source.GetTextureCount(type) > 0) features.emplace_back(what);
    }
    for (const aiTextureType type : {aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_EMISSIVE,
                                     aiTextureType_OPACITY, aiTextureType_NORMALS, aiTextureType_HEIGHT}) {
        int set = 0;
        if (source.GetTextureCount(type) > 1) features.emplace_back("layered textures, beyond the first of each");
        if (source.Get(AI_MATKEY_UVWSRC(type, 0), set) == AI_SUCCESS && static_cast<unsigned>(set) != uvSetOf(source))
            features.emplace_back("a second set of texture coordinates in one material");
    }
    return features;
}

TextureMap::Wrap wrapOf(aiTextureMapMode mode) {
    if (mode == aiTextureMapMode_Mirror) return TextureMap::Wrap::Mirror;
    return mode == aiTextureMapMode_Wrap ? TextureMap::Wrap::Repeat : TextureMap::Wrap::Clamp;
}

} // namespace

unsigned uvSetOf(const aiMaterial& source) {
    int set = 0;
    source.Get(AI_MATKEY_UVWSRC(aiTextureType_DIFFUSE, 0), set);
    return static_cast<unsigned>(set);
}

void sendMaterial(const aiScene& scene, const aiMaterial& source, MessageWriter& out) {
    ModelMaterial material{source.GetName().C_Str(), phongOf(source), {}};
    // Assimp generates a material where the file has none. It has one of these names, or for PLY and glTF it is
    // nameless and white.
    const bool textured = source.GetTextureCount(aiTextureType_DIFFUSE) > 0;
    const bool generated = material.name == AI_DEFAULT_MATERIAL_NAME || material.name == "%%%DEFAULT" ||
                           (material.name.empty() && material.values.kd == glm::dvec3{1});
    if (generated && !textured) material = defaultMaterial();
    transferMaterialValues(out, material);
    out(unsupportedFeaturesOf(source));

    const aiTextureType normalType =
        source.GetTextureCount(aiTextureType_NORMALS) > 0 ? aiTextureType_NORMALS : aiTextureType_HEIGHT;
    // The engine expects these in the order of `mapRoles`.
    for (const aiTextureType type :
         {aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_EMISSIVE, aiTextureType_OPACITY, normalType,
          aiTextureType_DIFFUSE_ROUGHNESS, aiTextureType_METALNESS, aiTextureType_AMBIENT_OCCLUSION}) {
        aiString name;
        std::array<aiTextureMapMode, 3> wrap{};
        source.GetTexture(type, 0, &name, nullptr, nullptr, nullptr, nullptr, wrap.data());
        const aiTexture* embedded = name.length > 0 ? scene.GetEmbeddedTexture(name.C_Str()) : nullptr;
        out(std::string{name.C_Str()}, embedded != nullptr ? bytesOf(*embedded) : std::string{},
            std::array{wrapOf(wrap[0]), wrapOf(wrap[1])}, type == aiTextureType_NORMALS);
    }
}

} // namespace shadelab
