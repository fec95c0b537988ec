#pragma once

#include <shadelab/export/gltf/document.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::gltf_export {

/// Embeds each image once. A PNG or JPEG file is copied as it is, and any other image is encoded as a PNG.
class TextureWriter {
public:
    explicit TextureWriter(Document& document) : document_{document} {}

    /// Gives `owner` a `textureInfo` for the map under `key`, if the map has an image.
    void set(Json& owner, const char* key, const TextureMap& map);

private:
    std::size_t imageOf(const std::shared_ptr<const Texture>& texture);

    Document& document_;
    std::map<std::shared_ptr<const Texture>, std::size_t> imagesByTexture_;
    /// Keyed by the size and the hash of the bytes, because two models load the same file into two textures.
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> imagesByContent_;
};

} // namespace shadelab::gltf_export
