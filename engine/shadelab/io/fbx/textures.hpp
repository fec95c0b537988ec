#pragma once

#include <shadelab/io/fbx/mesh.hpp>

namespace shadelab::fbx {

/// Turns `Texture` and `LayeredTexture` records into maps. Each image is found and decoded once.
class Textures {
public:
    Textures(const Document& document, ModelBuilder& builder);

    /// The map has no texture if no image can be loaded. Otherwise the name of its UV set is added to `sets`. With
    /// `forNormals`, a texture node with one input is assumed only to convert the image, and causes no warning.
    TextureMap mapOf(const Record& texture, UvSets& sets, bool forNormals, Decoding decoding = {});

private:
    /// Follows the texture's inputs to the first record that names or embeds an image. Returns null if none does.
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
