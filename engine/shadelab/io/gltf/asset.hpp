#pragma once

#include <shadelab/core/fail.hpp>
#include <shadelab/io/gltf/json.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab::gltf {

/// A `.gltf` or `.glb` file's JSON, and the bytes that it refers to, which are read when first asked for.
class Asset {
public:
    /// `bytes` and `builder` must outlive the asset.
    Asset(std::string_view bytes, ModelBuilder& builder);

    [[nodiscard]] const Json& root() const { return root_; }

    /// An element of a top-level array, such as `meshes`. Throws if the index is out of range.
    [[nodiscard]] const Json& item(std::string_view kind, std::size_t index) const;

    /// A buffer view's bytes, decompressed.
    std::string_view view(std::size_t index);

    /// Records every external image file in the model's references, whether or not a material uses it.
    void mentionImages();

    /// Warns and returns null if the image is missing or damaged.
    std::shared_ptr<const Texture> image(std::size_t index, Decoding decoding);

private:
    std::string_view buffer(std::size_t index);
    std::string_view bytesAt(const std::string& uri);
    std::string_view slice(const Json& json);
    std::string decompress(const Json& meshopt);

    ModelBuilder& builder_;
    Json root_;
    std::optional<std::string_view> binaryChunk_; ///< a GLB file's BIN chunk
    std::map<std::string, std::string> files_;
    std::map<std::size_t, std::string_view> buffers_;
    std::map<std::size_t, std::string> decompressed_;
    std::map<std::pair<std::size_t, Decoding>, std::shared_ptr<const Texture>> images_;
};

/// Puts `kind[index]` before the message of an error in `work`.
template <class Work>
decltype(auto) within(std::string_view kind, std::size_t index, const Work& work) {
    return at(fmt::format("{}[{}]", kind, index), work);
}

} // namespace shadelab::gltf
