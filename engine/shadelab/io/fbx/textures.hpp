#pragma once

#include <shadelab/io/fbx/mesh.hpp>

namespace shadelab::fbx {

/// Turns `Texture` and `LayeredTexture` records into maps. Each image is found and decoded once.
class Textures {
public:
    Textures(const Document& document, ModelBuilder& builder);

    /// The map has no texture if there is no image to be had. Its set of coordinates is added to `sets`.
    /// A normal map's image may lie behind a node that only converts it.
    TextureMap mapOf(const Record& texture, UvSets& sets, bool forNormals, Decoding decoding = {});

private:
    /// The record under this one that names an image, or null.
    const Record* imageRecordOf(const Record& texture, bool forNormals);
    [[nodiscard]] std::string fileNameOf(const Record& texture) const;
    std::shared_ptr<const Texture> imageOf(const Record& texture, Decoding decoding);

    const Document& document_;
    ModelBuilder& builder_;
    std::map<std::string_view, const Record*> embedded_; ///< the `Video` records that have content, by file name
    std::map<std::pair<const Record*, Decoding>, std::shared_ptr<const Texture>> images_;
};

inline bool isTexture(const Record& object) {
    return object.name == "Texture" || object.name == "LayeredTexture";
}

} // namespace shadelab::fbx
