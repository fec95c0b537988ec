#include <shadelab/core/bytes.hpp>
#include <shadelab/core/encodings.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/asset.hpp>

#include <meshoptimizer.h>

namespace shadelab::gltf {
namespace {

Json parseJson(std::string_view bytes) {
    try {
        return Json::parse(decodeText(std::string{bytes}));
    } catch (const Json::exception& error) {
        constexpr std::size_t maxMessageLength = 160;
        const std::string_view message = error.what(); // starts with the exception's id in square brackets
        fail("its JSON is cut short or damaged: {}",
             decodeText(std::string{message.substr(message.find("] ") + 2, maxMessageLength)}));
    }
}

std::string decodeDataUri(std::string_view uri) {
    const std::size_t comma = uri.find(',');
    const std::string_view payload = uri.substr(comma + 1);
    if (!uri.substr(0, comma).ends_with("base64")) return decodePercents(payload);
    return payload.find('%') == std::string_view::npos ? decodeBase64(payload) : decodeBase64(decodePercents(payload));
}

/// Some exporters do not percent-encode their URIs, so the literal name is used if only that file exists.
std::string fileNameOf(const Path& folder, const std::string& uri) {
    const std::string decoded = decodeText(decodePercents(uri));
    return decoded != uri && findFile(folder, uri) && !findFile(folder, decoded) ? uri : decoded;
}

} // namespace

Asset::Asset(std::string_view bytes, ModelBuilder& builder) : builder_{builder} {
    if (!bytes.starts_with("glTF")) {
        root_ = parseJson(bytes);
        return;
    }
    constexpr std::size_t magicAndVersionSize = 8;
    constexpr std::size_t chunkHeaderSize = 8;
    ByteReader header{bytes};
    header.take(magicAndVersionSize);
    const std::size_t length = header.read<std::uint32_t>();
    if (length > bytes.size()) fail("the file is cut short: it has {} of its {} bytes", bytes.size(), length);
    ByteReader in{bytes.substr(0, length)};
    in.take(header.offset());
    while (in.left() >= chunkHeaderSize) {
        const std::size_t size = in.read<std::uint32_t>();
        const std::string_view type = in.take(4);
        const std::string_view content = in.take(size);
        if (type == "JSON" && root_.is_null()) root_ = parseJson(content);
        if (type.starts_with("BIN") && !binaryChunk_) binaryChunk_ = content;
    }
}

const Json& Asset::item(std::string_view kind, std::size_t index) const {
    const std::span<const Json> items = list(root_, kind);
    if (index >= items.size()) fail("{}[{}] is out of range: the file has {}", kind, index, items.size());
    if (!items[index].is_object()) fail("{}[{}] must be an object", kind, index);
    return items[index];
}

std::string_view Asset::bytesAt(const std::string& uri) {
    if (uri.starts_with("data:"))
        return files_.emplace(fmt::format("\n{}", files_.size()), decodeDataUri(uri)).first->second;
    const std::string name = fileNameOf(builder_.file.parent_path(), uri);
    const auto path = builder_.locate(builder_.file, name, "buffer");
    if (!path && uri.find("://") != std::string::npos)
        fail("'{}' is on a network, which is never read; put the file beside the model", excerpt(uri));
    if (!path) fail("the file '{}' is missing", excerpt(name));
    const auto [entry, isNew] = files_.try_emplace(canonicalPath(*path).string());
    if (isNew) {
        entry->second = readFile(*path);
        builder_.raiseBudget(entry->second.size());
    }
    return entry->second;
}

std::string_view Asset::buffer(std::size_t index) {
    if (const auto known = buffers_.find(index); known != buffers_.end()) return known->second;
    const Json& json = item("buffers", index);
    return buffers_[index] = within("buffers", index, [&] {
               const std::string uri = text(json, "uri");
               if (uri.empty() && (!binaryChunk_ || index != 0))
                   fail("it has no data: the file is cut short, or names no 'uri'");
               const std::string_view bytes = uri.empty() ? binaryChunk_.value_or("") : bytesAt(uri);
               const std::size_t length = integer(json, "byteLength");
               if (length > bytes.size()) fail("it is cut short: it has {} of its {} bytes", bytes.size(), length);
               return bytes;
           });
}

std::string_view Asset::slice(const Json& json) {
    const std::string_view bytes = buffer(integer(json, "buffer"));
    const std::size_t offset = integer(json, "byteOffset", 0);
    const std::size_t length = integer(json, "byteLength");
    if (offset + length > bytes.size()) fail("it ends at byte {} of a buffer of {}", offset + length, bytes.size());
    return bytes.substr(offset, length);
}

// meshoptimizer asserts on a stride that it does not support, so the parameters are validated first. For a damaged
// stream it returns an error.
std::string Asset::decompress(const Json& meshopt) {
    constexpr std::size_t maxVertexStride = 256;
    const std::string_view compressed = slice(meshopt);
    const std::size_t count = integer(meshopt, "count");
    const std::size_t stride = integer(meshopt, "byteStride");
    const std::string mode = text(meshopt, "mode");
    const std::string filter = text(meshopt, "filter", "NONE");
    const bool indices = (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0)) &&
                         (stride == 2 || stride == 4) && filter == "NONE";
    const bool filterFits = filter == "NONE" || filter == "EXPONENTIAL" || (filter == "OCTAHEDRAL" && stride <= 8) ||
                            (filter == "QUATERNION" && stride == 8);
    if (!indices && (mode != "ATTRIBUTES" || stride == 0 || stride > maxVertexStride || stride % 4 != 0 || !filterFits))
        fail("meshopt has no mode '{}' with filter '{}' for {} items of {} bytes", excerpt(mode), excerpt(filter),
             count, stride);
    builder_.chargeBudget(count, stride);

    std::string bytes(count * stride, '\0');
    using Decoder = int (*)(void*, std::size_t, std::size_t, const unsigned char*, std::size_t);
    const Decoder decodeIndices =
        mode == "INDICES" ? Decoder{meshopt_decodeIndexSequence} : Decoder{meshopt_decodeIndexBuffer};
    const Decoder decode = indices ? decodeIndices : meshopt_decodeVertexBuffer;
    if (decode(bytes.data(), count, stride, reinterpret_cast<const unsigned char*>(compressed.data()),
               compressed.size()) != 0)
        fail("its meshopt data is damaged");
    if (filter == "OCTAHEDRAL") meshopt_decodeFilterOct(bytes.data(), count, stride);
    if (filter == "QUATERNION") meshopt_decodeFilterQuat(bytes.data(), count, stride);
    if (filter == "EXPONENTIAL") meshopt_decodeFilterExp(bytes.data(), count, stride);
    return bytes;
}

void Asset::mentionImages() {
    if (!root_.is_object() || !member(root_, "images").is_array()) return;
    for (const Json& image : member(root_, "images")) {
        if (!image.is_object() || !member(image, "uri").is_string()) continue;
        const auto& uri = member(image, "uri").get_ref<const std::string&>();
        if (!uri.starts_with("data:")) builder_.addReference(builder_.file, decodePercents(uri));
    }
}

std::string_view Asset::view(std::size_t index) {
    const Json& json = item("bufferViews", index);
    return within("bufferViews", index, [&]() -> std::string_view {
        const Json& meshopt = extension(json, "EXT_meshopt_compression");
        if (meshopt.is_null()) return slice(json);
        if (!decompressed_.contains(index)) decompressed_[index] = decompress(meshopt);
        return decompressed_[index];
    });
}

std::shared_ptr<const Texture> Asset::image(std::size_t index, Decoding decoding) {
    if (const auto known = images_.find({index, decoding}); known != images_.end()) return known->second;
    const Json& json = item("images", index);
    return images_[{index, decoding}] = within("images", index, [&] {
               const std::string uri = text(json, "uri");
               std::string name = text(json, "name");
               if (name.empty()) name = fmt::format("*{}", index);
               if (uri.empty()) return builder_.embeddedTexture(name, view(integer(json, "bufferView")), decoding);
               if (uri.starts_with("data:")) return builder_.embeddedTexture(name, decodeDataUri(uri), decoding);
               return builder_.texture(builder_.file, fileNameOf(builder_.file.parent_path(), uri), decoding);
           });
}

} // namespace shadelab::gltf
