#include <shadelab/core/text.hpp>
#include <shadelab/io/file_names.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

/// Windows takes these names for devices, whatever their extension.
bool isDeviceName(std::string_view name) {
    const std::string stem = lowerCase(trim(name.substr(0, name.find('.'))));
    constexpr std::array<std::string_view, 6> devices{"con", "prn", "aux", "nul", "conin$", "conout$"};
    const bool isPort =
        stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) && stem[3] >= '0' && stem[3] <= '9';
    return isPort || std::ranges::count(devices, stem) != 0;
}

/// Drops characters from the end of the stem, so that the extension survives.
std::string shortenedFileName(const std::string& name) {
    constexpr std::size_t maxBytes = 200; // systems allow 255, which leaves room for a number
    constexpr std::size_t maxExtensionBytes = 16;
    if (name.size() <= maxBytes) return name;
    const std::size_t dot = name.find('.', name.size() - maxExtensionBytes);
    const std::string extension = dot == std::string::npos ? "" : name.substr(dot);
    std::size_t cut = maxBytes - extension.size();
    while ((static_cast<unsigned char>(name[cut]) & 0xC0U) == 0x80U) --cut; // not within a UTF-8 sequence
    return name.substr(0, cut) + extension;
}

} // namespace

std::string portableFileName(std::string_view name) {
    const auto isForbidden = [](char c) {
        return static_cast<unsigned char>(c) < ' ' || std::string_view{"<>:\"/\\|?*\x7F"}.find(c) != std::string::npos;
    };
    std::string portable{name};
    std::ranges::replace_if(portable, isForbidden, '_');
    portable = shortenedFileName(decodeText(portable));
    if (portable.empty()) return "_";
    if (portable.back() == '.' || portable.back() == ' ') portable.back() = '_'; // Windows would drop it
    return isDeviceName(portable) ? '_' + portable : portable;
}

std::string numberedFileName(const std::string& name, int number) {
    if (number == 1) return name;
    const std::size_t dot = std::min(name.rfind('.'), name.size());
    return fmt::format("{}-{}{}", name.substr(0, dot), number, name.substr(dot));
}

bool isAbsoluteName(std::string_view name) {
    const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    return name.starts_with('/') || name.starts_with('\\') || (name.size() > 1 && isLetter(name[0]) && name[1] == ':');
}

std::string withForwardSlashes(std::string_view name) {
    std::string changed{name};
    std::ranges::replace(changed, '\\', '/');
    return changed;
}

std::string_view lastComponent(std::string_view name) {
    return name.substr(name.find_last_of("/\\") + 1);
}

} // namespace shadelab
