#include "support/gltf_writer.hpp"

namespace shadelab::tests {

std::size_t GltfFile::add(const std::string& kind, nlohmann::json item) {
    json[kind].push_back(std::move(item));
    return json[kind].size() - 1;
}

std::size_t GltfFile::viewOfBytes(std::string_view bytes) {
    const std::size_t index =
        add("bufferViews", {{"buffer", 0}, {"byteOffset", buffer.size()}, {"byteLength", bytes.size()}});
    buffer.append(bytes).append((4 - bytes.size() % 4) % 4, '\0');
    return index;
}

std::size_t GltfFile::floats(const std::vector<float>& numbers, std::size_t width) {
    const std::string type = width == 1 ? "SCALAR" : width == 16 ? "MAT4" : "VEC" + std::to_string(width);
    return add(
        "accessors",
        {{"bufferView", view(numbers)}, {"componentType", 5126}, {"count", numbers.size() / width}, {"type", type}});
}

std::size_t GltfFile::indices(const std::vector<std::uint32_t>& numbers) {
    return add("accessors",
               {{"bufferView", view(numbers)}, {"componentType", 5125}, {"count", numbers.size()}, {"type", "SCALAR"}});
}

std::string GltfFile::glb() const {
    const auto word = [](std::size_t number) {
        const auto narrow = static_cast<std::uint32_t>(number);
        return std::string{reinterpret_cast<const char*>(&narrow), 4};
    };
    nlohmann::json whole = json;
    whole["buffers"][0]["byteLength"] = buffer.size();
    std::string text = whole.dump();
    text.append((4 - text.size() % 4) % 4, ' ');
    const std::string chunks =
        word(text.size()) + "JSON" + text + word(buffer.size()) + std::string{"BIN\0", 4} + buffer;
    return "glTF" + word(2) + word(12 + chunks.size()) + chunks;
}

} // namespace shadelab::tests
