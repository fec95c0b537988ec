#include <shadelab/export/gltf/texture_writer.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/texture_source.hpp>

namespace shadelab::gltf_export {
namespace {

Json samplerOf(const TextureMap& map) {
    // The values of OpenGL's enums.
    constexpr int nearest = 9728;
    constexpr int linear = 9729;
    constexpr int nearestMipmapLinear = 9986;
    constexpr int linearMipmapLinear = 9987;
    constexpr std::array wrapModes{10497, 33071, 33648}; // in the order of `TextureMap::Wrap`
    const auto wrap = [&](TextureMap::Wrap mode) {
        return wrapModes.at(static_cast<std::size_t>(map.clamp ? TextureMap::Wrap::Clamp : mode));
    };
    const int filter = map.nearest ? nearest : linear;
    const int mipmapFilter = map.nearest ? nearestMipmapLinear : linearMipmapLinear;
    return {{"magFilter", filter},
            {"minFilter", map.mipmaps ? mipmapFilter : filter},
            {"wrapS", wrap(map.wrap[0])},
            {"wrapT", wrap(map.wrap[1])}};
}

// In glTF, v runs down the image, and ours runs up. So v is flipped both before and after the transform.
Json textureTransformOf(const TextureMap& map) {
    const double angle = glm::radians(map.rotation);
    const glm::dvec2 offset{map.offset.x - std::sin(angle) * map.scale.y,
                            1 - std::cos(angle) * map.scale.y - map.offset.y};
    return {{"offset", listOf(offset)}, {"rotation", gltf::jsonOf(angle)}, {"scale", listOf(map.scale)}};
}

} // namespace

std::size_t TextureWriter::imageOf(const std::shared_ptr<const Texture>& texture) {
    if (const auto known = imagesByTexture_.find(texture); known != imagesByTexture_.end()) return known->second;
    std::string bytes = originalBytes(*texture).value_or("");
    const bool isJpeg = bytes.starts_with("\xFF\xD8");
    if (!isJpeg && !bytes.starts_with("\x89PNG")) bytes = encodePng(texture->image());
    const auto [entry, isNew] = imagesByContent_.try_emplace({bytes.size(), std::hash<std::string>{}(bytes)});
    if (isNew) entry->second = document_.addImage(texture->name, bytes, isJpeg ? "image/jpeg" : "image/png");
    return imagesByTexture_[texture] = entry->second;
}

void TextureWriter::set(Json& owner, const char* key, const TextureMap& map) {
    if (!map.texture) return;
    const Json texture{{"source", imageOf(map.texture)}, {"sampler", document_.addOnce("samplers", samplerOf(map))}};
    Json& info = owner[key] = {{"index", document_.addOnce("textures", texture)}};
    if (map.secondUvs) info["texCoord"] = 1;
    if (map.scale != glm::dvec2{1} || map.offset != glm::dvec2{0} || map.rotation != 0)
        document_.extensionOf(info, "KHR_texture_transform") = textureTransformOf(map);
}

} // namespace shadelab::gltf_export
