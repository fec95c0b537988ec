#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp/assimp_material.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/scene/texture.hpp>

#include <assimp/GltfMaterial.h>
#include <assimp/scene.h>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

std::optional<glm::dvec3> colorOf(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
    aiColor4D color;
    if (aiGetMaterialColor(&source, key, type, index, &color) != AI_SUCCESS) return std::nullopt;
    return glm::dvec3{roundToDigits(color.r, 6), roundToDigits(color.g, 6), roundToDigits(color.b, 6)};
}

std::optional<double> numberOf(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
    ai_real number = 0;
    return aiGetMaterialFloat(&source, key, type, index, &number) == AI_SUCCESS
               ? std::optional{roundToDigits(number, 6)}
               : std::nullopt;
}

Material phongOf(const aiMaterial& source) {
    Material material;
    material.kd = colorOf(source, AI_MATKEY_COLOR_DIFFUSE).value_or(material.kd);
    material.ke = colorOf(source, AI_MATKEY_COLOR_EMISSIVE).value_or(material.ke);
    material.opacity = std::clamp(numberOf(source, AI_MATKEY_OPACITY).value_or(1), 0.0, 1.0);
    if (const auto roughness = numberOf(source, AI_MATKEY_ROUGHNESS_FACTOR)) {
        // Factors are linear and we light as displayed. Metals keep their diffuse colour: with no surroundings to
        // mirror they would be black.
        material.kd = glm::pow(glm::max(material.kd, 0.0), glm::dvec3{1 / 2.2});
        const double slope = std::clamp(*roughness * *roughness, 0.04, 0.5);
        const double metallic = std::clamp(numberOf(source, AI_MATKEY_METALLIC_FACTOR).value_or(0), 0.0, 1.0);
        material.shininess = roundToDigits(2 / (slope * slope) - 2, 3);
        material.ks = glm::mix(glm::dvec3{0.5}, material.kd, metallic) * (1 - 0.8 * std::clamp(*roughness, 0.0, 1.0));
        material.ka = material.kd;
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

std::string bytesOf(const aiTexture& texture) {
    if (texture.mHeight == 0) return {reinterpret_cast<const char*>(texture.pcData), texture.mWidth};
    Image image{static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight)};
    for (std::size_t i = 0; i < image.rgba.size() / 4; ++i) {
        const aiTexel& texel = texture.pcData[i];
        std::ranges::copy(std::array{texel.r, texel.g, texel.b, texel.a}, &image.rgba[4 * i]);
    }
    return encodePng(image);
}

template <class Message, class AnyMaterial>
void transferNumbers(Message& message, AnyMaterial& material) {
    message(material.name, material.values.ka, material.values.kd, material.values.ks, material.values.ke,
            material.values.shininess, material.values.opacity);
}

} // namespace

void sendMaterial(const aiScene& scene, const aiMaterial& source, MessageWriter& out) {
    ModelMaterial material{source.GetName().C_Str(), phongOf(source), {}};
    // Assimp makes one up where the file has none: by this name, or for PLY and glTF nameless and white.
    const bool textured = source.GetTextureCount(aiTextureType_DIFFUSE) > 0;
    const bool madeUp = material.name == AI_DEFAULT_MATERIAL_NAME || material.name == "%%%DEFAULT" ||
                        (material.name.empty() && material.values.kd == glm::dvec3{1});
    if (madeUp && !textured) material = defaultMaterial();
    transferNumbers(out, material);

    const aiTextureType bumps =
        source.GetTextureCount(aiTextureType_NORMALS) > 0 ? aiTextureType_NORMALS : aiTextureType_HEIGHT;
    for (const aiTextureType type :
         {aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_EMISSIVE, aiTextureType_OPACITY, bumps}) {
        aiString name;
        std::array<aiTextureMapMode, 3> wrap{};
        source.GetTexture(type, 0, &name, nullptr, nullptr, nullptr, nullptr, wrap.data());
        const aiTexture* embedded = name.length > 0 ? scene.GetEmbeddedTexture(name.C_Str()) : nullptr;
        out(std::string{name.C_Str()}, embedded != nullptr ? bytesOf(*embedded) : std::string{},
            wrap[0] == aiTextureMapMode_Clamp);
    }
}

ModelMaterial receiveMaterial(MessageReader& in, ModelBuilder& builder) {
    ModelMaterial material;
    transferNumbers(in, material);
    material.name = decodeText(material.name);
    for (const auto role : mapRoles) {
        std::string name;
        std::string embedded;
        TextureMap map;
        in(name, embedded, map.clamp);
        if (name.empty()) continue;
        // glTF and Collada name files by URI.
        for (std::size_t space = name.find("%20");
             space != std::string::npos && !findFile(builder.file.parent_path(), name); space = name.find("%20"))
            name.replace(space, 3, " ");
        map.texture = embedded.empty() ? builder.texture(builder.file, decodeText(name))
                                       : builder.embeddedTexture(decodeText(name), embedded);
        if (map.texture) material.values.maps.*role = map;
    }
    return material;
}

} // namespace shadelab
