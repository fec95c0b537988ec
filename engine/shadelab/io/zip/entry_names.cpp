#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/file_names.hpp>
#include <shadelab/io/zip/entry_names.hpp>
#include <shadelab/io/zip/zip_format.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

namespace shadelab::zip {
namespace {

bool isValidUtf8(std::string_view text) {
    constexpr char32_t invalid = 0xFFFD;
    while (!text.empty()) {
        if (takeCharacter(text) == invalid) return false;
    }
    return true;
}

std::string_view codePage437Character(unsigned char byte) {
    std::string_view upperHalf = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                 "áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                 "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                 "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0";
    for (unsigned skipped = 0x80; skipped < byte; ++skipped) takeCharacter(upperHalf);
    std::string_view after = upperHalf;
    takeCharacter(after);
    return upperHalf.substr(0, upperHalf.size() - after.size());
}

} // namespace

std::string decodeEntryName(std::string_view bytes) {
    if (isValidUtf8(bytes)) return std::string{bytes};
    std::string name;
    for (const char& c : bytes) {
        const auto byte = static_cast<unsigned char>(c);
        name += byte < 0x80 ? std::string_view{&c, 1} : codePage437Character(byte);
    }
    return name;
}

std::string checkedEntryName(std::string_view name) {
    constexpr std::size_t maxComponentBytes = 255;
    std::vector<std::string> components = split(withForwardSlashes(name), '/');
    std::erase(components, "");
    std::erase(components, ".");
    if (isAbsoluteName(name) || std::ranges::count(components, "..") != 0)
        fail("'{}' would be unpacked outside the zip's own folder", excerpt(name));
    if (components.empty() || name.find('\0') != std::string_view::npos)
        fail("the zip is damaged: '{}' is not a file's name", excerpt(name));
    const auto isTooLong = [](const std::string& component) { return component.size() > maxComponentBytes; };
    if (name.size() > maxNameBytes || components.size() > maxFolderDepth + 1 ||
        std::ranges::any_of(components, isTooLong))
        fail("the path '{}' is over the limit of {} bytes, {} folders, or {} bytes for one name", excerpt(name),
             maxNameBytes, maxFolderDepth, maxComponentBytes);
    // Windows gives a meaning to more names: `a:b` is a stream, `nul` is a device, and `.. ` is the parent folder.
    if constexpr (std::filesystem::path::preferred_separator == '\\')
        std::ranges::transform(components, components.begin(), portableFileName);
    return fmt::format("{}", fmt::join(components, "/"));
}

bool isMacMetadata(std::string_view name) {
    const std::string_view file = lastComponent(name);
    return name.starts_with("__MACOSX/") || file.starts_with("._") || file == ".DS_Store";
}

bool DistinctPaths::add(std::string_view path) {
    const std::string file = lowerCase(path);
    std::vector<std::string> parents;
    for (std::size_t slash = file.find('/'); slash != std::string::npos; slash = file.find('/', slash + 1))
        parents.push_back(file.substr(0, slash));
    const auto isFile = [&](const std::string& other) { return files_.contains(other); };
    if (isFile(file) || folders_.contains(file) || std::ranges::any_of(parents, isFile)) return false;
    files_.insert(file);
    folders_.insert(parents.begin(), parents.end());
    return true;
}

} // namespace shadelab::zip
