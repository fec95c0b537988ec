#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/wavefront/texture_files.hpp>
#include <shadelab/io/file_names.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/texture_source.hpp>
#include <shadelab/io/wavefront/statement.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/image_names.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::wavefront {
namespace {

/// Other programs expect greyscale roughness, metallic and occlusion maps, whereas glTF packs them into the channels of
/// one image. Returns nothing if the image will do as it is.
std::optional<Image> extractedChannel(const TextureMap& map, std::size_t role) {
    if (role < firstPbrRole) return std::nullopt;
    constexpr std::array<std::size_t, 3> packedChannels{1, 2, 0}; // roughness: green, metallic: blue, occlusion: red
    const std::size_t channel = packedChannels.at(role - firstPbrRole);
    Image image = map.texture->image();
    for (std::size_t i = 0; i < image.rgba.size(); i += 4)
        std::fill_n(&image.rgba[i], 3,
                    static_cast<std::uint8_t>(map.inverted ? 255 - image.rgba[i + channel] : image.rgba[i + channel]));
    if (image == map.texture->image()) return std::nullopt;
    return image;
}

/// The extensions of the image's format, with the usual one first.
std::string_view extensionsOfFormat(std::string_view bytes) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 9> formats{{{"\x89PNG", ".png"},
                                                                                    {"\xFF\xD8", ".jpg .jpeg"},
                                                                                    {"BM", ".bmp"},
                                                                                    {"GIF8", ".gif"},
                                                                                    {"DDS ", ".dds"},
                                                                                    {"8BPS", ".psd"},
                                                                                    {"#?", ".hdr"},
                                                                                    {"P5", ".pgm"},
                                                                                    {"P6", ".ppm"}}};
    for (const auto& [signature, extensions] : formats) {
        if (bytes.starts_with(signature)) return extensions;
    }
    if (isWebp(bytes)) return ".webp";
    return isTiff(bytes) ? ".tif .tiff" : ".tga"; // TGA has no signature
}

bool hasImageExtension(const Path& name) {
    const auto known = split(".png .jpg .jpeg .bmp .gif .dds .psd .hdr .pgm .ppm .pnm .pic .webp .tif .tiff .tga", ' ');
    return std::ranges::count(known, extensionOf(name)) != 0;
}

/// The texture's name without its extension. A name that we made up loses its blanks, which many MTL readers stop at.
std::string stemOfTexture(const Texture& texture) {
    std::string name = texture.name;
    if (isNumberedName(name, unnamedImagePrefix)) std::ranges::replace(name, ' ', '_');
    if (name.empty()) return "texture";
    return hasImageExtension(name) ? name.substr(0, name.rfind('.')) : name;
}

/// A file keeps its own name. An embedded image's name is only a label, so its extension must agree with its bytes.
std::string nameOfOriginal(const Texture& texture, std::string_view bytes) {
    const std::vector<std::string> extensions = split(extensionsOfFormat(bytes), ' ');
    const bool keepsName = texture.source.file.empty() ? std::ranges::count(extensions, extensionOf(texture.name)) != 0
                                                       : hasImageExtension(texture.name);
    return keepsName ? texture.name : stemOfTexture(texture) + extensions[0];
}

/// The path from the folder to the file, if an MTL file can rely on it.
std::optional<std::string> lastingPath(const Path& file, const Path& folder) {
    if (file.empty() || isEmbedded(file) || isUnpackedCopy(file)) return std::nullopt;
    const Path path = relativePath(file, folder);
    if (path.has_root_path()) return std::nullopt; // it is on another of Windows' drives
    const auto isPlain = [](const Path& name) {
        return name == ".." || unquotedFileName(name.string()) == name.string();
    };
    return std::ranges::all_of(path, isPlain) ? std::optional{path.generic_string()} : std::nullopt;
}

bool holdsBytes(const Path& file, std::string_view bytes) try {
    return isFile(file) && std::filesystem::file_size(file) == bytes.size() && readFile(file) == bytes;
} catch (const InputError&) {
    return false;
}

} // namespace

std::string unquotedFileName(std::string_view name) {
    std::string plain = portableFileName(name);
    if (std::string_view{" -'#"}.find(plain[0]) != std::string_view::npos) plain[0] = '_';
    for (std::size_t i = 1; i < plain.size(); ++i) {
        // After a blank, these could be taken for a comment or an option, and more blanks for just one.
        const bool startsWord = plain[i - 1] == ' ';
        const bool startsOption = plain[i] == '-' && plain.find('.') < i;
        if (startsWord && (plain[i] == ' ' || startsOption)) plain[i] = '_';
    }
    if (quoteName(plain) != plain) std::ranges::replace(plain, '#', '_');
    return plain;
}

const std::string& TextureFiles::nameOf(const TextureMap& map, std::size_t role) {
    const auto [entry, isNew] = names_.try_emplace({map.texture.get(), role < firstPbrRole ? 0 : role, map.inverted});
    if (isNew) entry->second = addTexture(map, role);
    return entry->second;
}

std::string TextureFiles::addTexture(const TextureMap& map, std::size_t role) {
    const Texture& texture = *map.texture;
    if (const std::optional<Image> channel = extractedChannel(map, role))
        return addFile(fmt::format("{}_{}.png", stemOfTexture(texture), mapRoleNames.at(role)), encodePng(*channel));
    std::optional<std::string> bytes = originalBytes(texture);
    if (!bytes)
        return addFile(fmt::format("{}_{}.png", stemOfTexture(texture), mapRoleNames.at(role)),
                       encodePng(texture.image()));
    if (originals_ == Originals::NamedInPlace) {
        if (auto path = lastingPath(texture.source.file, folder_)) return std::move(*path);
    }
    const std::string name = nameOfOriginal(texture, *bytes);
    return addFile(name, std::move(*bytes));
}

std::string TextureFiles::addFile(const std::string& wantedName, std::string bytes) {
    const std::string plainName = unquotedFileName(wantedName);
    for (int number = 1;; ++number) {
        std::string name = numberedFileName(plainName, number);
        const Path path = folder_ / name;
        if (const auto added = fileIndices_.find(lowerCase(name)); added != fileIndices_.end()) {
            const auto& [otherPath, otherBytes] = files_[added->second];
            if (otherBytes == bytes) return otherPath.filename().string();
        } else if (const std::optional<Path> existing = findFile(folder_, name)) {
            if (*existing == path && holdsBytes(path, bytes)) return name;
        } else if (!std::filesystem::exists(std::filesystem::symlink_status(path))) {
            fileIndices_.emplace(lowerCase(name), files_.size());
            files_.emplace_back(path, std::move(bytes));
            return name;
        }
    }
}

} // namespace shadelab::wavefront
