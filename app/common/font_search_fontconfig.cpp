#include "common/font_search.hpp"

#include <fontconfig/fontconfig.h>

#include <memory>

namespace shadelab::app {

std::vector<FontFile> fontsFor(char32_t character, FontStyle style) {
    const char* name = style == FontStyle::Monospaced ? "monospace"
                       : style == FontStyle::Bold     ? "sans-serif:bold"
                                                      : "sans-serif";
    const std::unique_ptr<FcConfig, void (*)(FcConfig*)> config{FcInitLoadConfigAndFonts(), FcConfigDestroy};
    const std::unique_ptr<FcPattern, void (*)(FcPattern*)> wanted{FcNameParse(reinterpret_cast<const FcChar8*>(name)),
                                                                  FcPatternDestroy};
    if (!config || !wanted) return {};
    FcConfigSubstitute(config.get(), wanted.get(), FcMatchPattern);
    FcDefaultSubstitute(wanted.get());
    FcResult result{};
    const std::unique_ptr<FcFontSet, void (*)(FcFontSet*)> fonts{
        FcFontSort(config.get(), wanted.get(), FcFalse, nullptr, &result), FcFontSetDestroy};
    if (!fonts) return {};
    std::vector<FontFile> files;
    for (FcPattern* font : std::span{fonts->fonts, static_cast<std::size_t>(fonts->nfont)}) {
        FcCharSet* characters = nullptr;
        FcChar8* file = nullptr;
        int index = 0;
        if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch ||
            FcCharSetHasChar(characters, character) == FcFalse ||
            FcPatternGetString(font, FC_FILE, 0, &file) != FcResultMatch)
            continue;
        FcPatternGetInteger(font, FC_INDEX, 0, &index);
        // The index's upper bits choose an instance of a variable font.
        files.push_back({.path = reinterpret_cast<const char*>(file), .index = index % 0x10000});
    }
    return files;
}

} // namespace shadelab::app
