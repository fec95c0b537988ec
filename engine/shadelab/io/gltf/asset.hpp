#pragma once

#include <shadelab/core/fail.hpp>
#include <shadelab/io/gltf/json.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab::gltf {

/// A `.gltf` or `.glb` file's JSON, and the bytes that it refers to, which are read when first asked for.
class Asset {
public:
    /// Both must outlive it.
    Asset(std::string_view bytes, ModelBuilder& builder);

    [[nodiscard]] const Json& root() const { return root_; }

    /// An item of one of the top-level lists. Throws if there is no such.
    [[nodiscard]] const Json& item(std::string_view kind, std::size_t index) const;

    /// A buffer view's bytes, decompressed.
    std::string_view view(std::size_t index);

    /// Tells the builder of every image file, used or not.
    void mentionImages();

    /// Null, after a warning, if it is missing or damaged.
    std::shared_ptr<const Texture> image(std::size_t index, Decoding decoding);

private:
    std::string_view buffer(std::size_t index);
    std::string_view bytesAt(const std::string& uri);
    std::string_view slice(const Json& place);
    std::string decompress(const Json& meshopt);

    ModelBuilder& builder_;
    Json root_;
    std::optional<std::string_view> chunk_; ///< a GLB file's own buffer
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
