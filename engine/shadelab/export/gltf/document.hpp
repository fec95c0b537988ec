#pragma once

#include <shadelab/geometry/mesh.hpp>
#include <shadelab/io/gltf/json.hpp>

#include <map>
#include <set>

namespace shadelab::gltf_export {

using gltf::Json;

/// A vector as a JSON list, rounded to the precision of a float.
Json listOf(const glm::dvec2& vector);
Json listOf(const glm::dvec3& vector);

/// A glTF file under construction: its JSON, and its one buffer. The functions that add an item return its index.
class Document {
public:
    Document();

    Json& root() { return root_; }

    /// Appends to one of the root's lists, such as "nodes".
    std::size_t add(const std::string& kind, Json item);
    /// The same, unless an equal item was added in this way before.
    std::size_t addOnce(const std::string& kind, const Json& item);

    /// The object of an extension of `owner`. The extension is listed as used.
    Json& extensionOf(Json& owner, const std::string& name);

    std::size_t addImage(const std::string& name, std::string_view bytes, std::string_view mimeType);
    /// These add accessors. `components` is 2, 3 or 4.
    std::size_t addAttribute(std::span<const float> values, std::size_t components, bool withBounds);
    std::size_t addIndices(std::span<const Index> indices, std::size_t vertexCount);

    /// Each of these finishes the document.
    [[nodiscard]] std::string binaryFile() &&;
    [[nodiscard]] std::string textFile() &&;

private:
    /// Makes a buffer view of the bytes from `start` to the end of the buffer.
    std::size_t closeView(std::size_t start, std::optional<int> target);
    void finishJson();

    Json root_;
    std::string buffer_;
    std::set<std::string> extensions_;
    std::map<std::pair<std::string, Json>, std::size_t> added_;
};

} // namespace shadelab::gltf_export
