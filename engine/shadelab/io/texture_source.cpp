#include <shadelab/io/texture_source.hpp>

namespace shadelab {

TextureSource textureSource(const Path& file, std::string_view bytes) {
    if (file.empty()) return {.embeddedBytes = std::string{bytes}};
    return {.file = file, .fileDigest = std::hash<std::string_view>{}(bytes)};
}

std::optional<std::string> originalBytes(const Texture& texture) {
    const TextureSource& source = texture.source;
    if (!source.embeddedBytes.empty()) return source.embeddedBytes;
    if (!isFile(source.file)) return std::nullopt;
    std::string bytes = readFile(source.file);
    if (std::hash<std::string_view>{}(bytes) != source.fileDigest) return std::nullopt;
    return bytes;
}

} // namespace shadelab
