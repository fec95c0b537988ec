#include "common/font_search.hpp"

#include "common/font.hpp"

#include <shadelab/core/installation.hpp>
#include <shadelab/core/platform.hpp>

#include <array>

namespace shadelab::app {
namespace {

/// Our own choice, and then what Linux, Windows and macOS usually have.
std::array<const char*, 4> fileNamesOf(FontStyle style) {
    switch (style) {
    case FontStyle::Regular: return {"Inter-Regular.otf", "DejaVuSans.ttf", "segoeui.ttf", "Arial.ttf"};
    case FontStyle::Bold: return {"Inter-SemiBold.otf", "DejaVuSans-Bold.ttf", "seguisb.ttf", "Arial Bold.ttf"};
    default: return {"DejaVuSansMono.ttf", "LiberationMono-Regular.ttf", "consola.ttf", "Menlo.ttc"};
    }
}

} // namespace

std::optional<Path> firstFontAmong(std::span<const char* const> names, std::span<const Path> folders) {
    for (const char* name : names) {
        for (const Path& folder : folders) {
            if (isFile(folder / name)) return folder / name;
        }
    }
    return std::nullopt;
}

std::optional<Path> findFont(FontStyle style) {
    const auto names = fileNamesOf(style);
    if (auto carried = installedFile(Path{"share/shadelab/fonts"} / names[0])) return carried;
    if (auto known = firstFontAmong(names, platform::fontFolders())) return known;
    for (const FontFile& font : fontsFor('a', style)) {
        if (font.index == 0 && Face{font.path}.has('a')) return font.path;
    }
    return std::nullopt;
}

} // namespace shadelab::app
