#include <shadelab/core/bytes.hpp>
#include <shadelab/core/encodings.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/export/gltf/document.hpp>
#include <shadelab/io/gltf/extras.hpp>

#include <limits>

namespace shadelab::gltf_export {
namespace {

// The values of OpenGL's enums.
constexpr int unsignedShortType = 5123;
constexpr int unsignedIntType = 5125;
constexpr int floatType = 5126;
constexpr int arrayBuffer = 34962;
constexpr int elementArrayBuffer = 34963;

void padToFourBytes(std::string& bytes, char padding) {
    bytes.resize((bytes.size() + 3) / 4 * 4, padding);
}

/// A name need not be UTF-8, but JSON must be.
std::string dump(const Json& json, int indent) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

} // namespace

Json listOf(const glm::dvec2& vector) {
    return gltf::jsonOf(std::vector{vector.x, vector.y});
}

Json listOf(const glm::dvec3& vector) {
    return gltf::jsonOf(std::vector{vector.x, vector.y, vector.z});
}

Document::Document() : root_{{"asset", {{"version", "2.0"}, {"generator", "shadelab"}}}} {}

std::size_t Document::add(const std::string& kind, Json item) {
    Json& items = root_[kind];
    items.push_back(std::move(item));
    return items.size() - 1;
}

std::size_t Document::addOnce(const std::string& kind, const Json& item) {
    const auto [entry, isNew] = added_.try_emplace({kind, item});
    if (isNew) entry->second = add(kind, item);
    return entry->second;
}

Json& Document::extensionOf(Json& owner, const std::string& name) {
    extensions_.insert(name);
    Json& extension = owner["extensions"][name];
    if (extension.is_null()) extension = Json::object();
    return extension;
}

std::size_t Document::closeView(std::size_t start, std::optional<int> target) {
    Json view{{"buffer", 0}, {"byteOffset", start}, {"byteLength", buffer_.size() - start}};
    if (target) view["target"] = *target;
    padToFourBytes(buffer_, '\0');
    return add("bufferViews", std::move(view));
}

std::size_t Document::addImage(const std::string& name, std::string_view bytes, std::string_view mimeType) {
    const std::size_t start = buffer_.size();
    buffer_ += bytes;
    return add("images", {{"name", name}, {"mimeType", mimeType}, {"bufferView", closeView(start, {})}});
}

std::size_t Document::addAttribute(std::span<const float> values, std::size_t components, bool withBounds) {
    const std::size_t start = buffer_.size();
    std::vector<float> min(components, std::numeric_limits<float>::max());
    std::vector<float> max(components, std::numeric_limits<float>::lowest());
    for (std::size_t i = 0; i < values.size(); ++i) {
        const float value = std::isfinite(values[i]) ? values[i] : 0; // glTF allows no NaN or infinity
        buffer_ += bytesOfNumber(value);
        min[i % components] = std::min(min[i % components], value);
        max[i % components] = std::max(max[i % components], value);
    }
    Json accessor{{"bufferView", closeView(start, arrayBuffer)},
                  {"componentType", floatType},
                  {"count", values.size() / components},
                  {"type", fmt::format("VEC{}", components)}};
    if (withBounds) accessor.update({{"min", min}, {"max", max}});
    return add("accessors", std::move(accessor));
}

std::size_t Document::addIndices(std::span<const Index> indices, std::size_t vertexCount) {
    // The largest value of a type is reserved for primitive restart, so the last index must be below it.
    const bool isShort = vertexCount <= std::numeric_limits<std::uint16_t>::max();
    const std::size_t start = buffer_.size();
    for (const Index index : indices) {
        if (isShort) {
            buffer_ += bytesOfNumber(static_cast<std::uint16_t>(index));
        } else {
            buffer_ += bytesOfNumber(index);
        }
    }
    return add("accessors", {{"bufferView", closeView(start, elementArrayBuffer)},
                             {"componentType", isShort ? unsignedShortType : unsignedIntType},
                             {"count", indices.size()},
                             {"type", "SCALAR"}});
}

void Document::finishJson() {
    if (!extensions_.empty()) root_["extensionsUsed"] = extensions_;
    if (!buffer_.empty()) add("buffers", {{"byteLength", buffer_.size()}});
}

std::string Document::binaryFile() && {
    constexpr std::size_t headerBytes = 12;
    constexpr std::size_t chunkHeaderBytes = 8;
    constexpr std::uint32_t version = 2;
    finishJson();
    std::string json = dump(root_, -1);
    padToFourBytes(json, ' ');
    const std::size_t size =
        headerBytes + chunkHeaderBytes + json.size() + (buffer_.empty() ? 0 : chunkHeaderBytes + buffer_.size());
    if (size > std::numeric_limits<std::uint32_t>::max()) fail("the scene needs over 4 GiB, which a .glb cannot hold");
    std::string file = "glTF";
    file.reserve(size);
    file += bytesOfNumber(version);
    file += bytesOfNumber(static_cast<std::uint32_t>(size));
    const auto appendChunk = [&](std::string_view type, const std::string& bytes) {
        file += bytesOfNumber(static_cast<std::uint32_t>(bytes.size()));
        file.append(type).append(bytes);
    };
    appendChunk("JSON", json);
    if (!buffer_.empty()) appendChunk({"BIN\0", 4}, buffer_);
    return file;
}

std::string Document::textFile() && {
    finishJson();
    if (!buffer_.empty()) root_["buffers"][0]["uri"] = "data:application/octet-stream;base64," + encodeBase64(buffer_);
    return dump(root_, 2) + '\n';
}

} // namespace shadelab::gltf_export
