#include "viewer/widgets/fonts.hpp"

#include "common/font_search.hpp"

#include <shadelab/core/text.hpp>

#include <stb_truetype.h>

#include <cmath>

namespace shadelab::viewer {
namespace {

bool currentFontHas(ImWchar character) {
#ifdef IMGUI_HAS_TEXTURES
    return ImGui::GetFont()->IsGlyphInFont(character);
#else
    return ImGui::GetFont()->FindGlyphNoFallback(character) != nullptr;
#endif
}

} // namespace

void Fonts::requestGlyphs(std::string_view text) {
    while (!text.empty()) {
        const char32_t code = takeCharacter(text);
        const bool possible = code > 0x7F && code <= IM_UNICODE_CODEPOINT_MAX;
        if (possible && !currentFontHas(static_cast<ImWchar>(code)) && needed_.insert(code).second) stale_ = true;
    }
}

void Fonts::add(const std::optional<Path>& path, float pixels) {
    // Pairs of first and last code points: Latin; Greek and Cyrillic; punctuation; superscripts; arrows and minus.
    static constexpr std::array<ImWchar, 11> baseRanges{0x20,   0x17F,  0x370,  0x52F,  0x2010, 0x2044,
                                                        0x2070, 0x208E, 0x2190, 0x2212, 0};
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = pixels;
    ImFont* font = path ? atlas.AddFontFromFileTTF(path->string().c_str(), pixels, &config, baseRanges.data())
                        : atlas.AddFontDefault(&config);
    atlas.AddCustomRectFontGlyph(font, 0x200B, 1, 1, 0); // the zero-width space that `escapeLabel` uses
    config.MergeMode = true;
    config.FontDataOwnedByAtlas = false;
    for (auto& [face, ranges] : ranges_) {
        // ImGui sizes a font by its line height, which varies between fonts. This matches the em sizes instead.
        constexpr float emsPerLine = 0.9F;
        const float size = emsPerLine * pixels * stbtt_ScaleForMappingEmToPixels(face->info(), 1) /
                           stbtt_ScaleForPixelHeight(face->info(), 1);
        config.FontNo = static_cast<decltype(config.FontNo)>(face->number);
        atlas.AddFontFromMemoryTTF(face->bytes.data(), static_cast<int>(face->bytes.size()), size, &config,
                                   ranges.data());
    }
}

void Fonts::load(float pixels, float pixelsPerPoint) {
#ifdef IMGUI_HAS_TEXTURES // from 1.92 on, sizes are in points, and ImGui rasterises at the display's density
    pixels /= pixelsPerPoint;
#else
    ImGui::GetIO().FontGlobalScale = 1 / pixelsPerPoint;
#endif
    ImGui::GetIO().Fonts->Clear();
    ranges_.clear();
    for (const char32_t code : needed_) {
        if (app::Face* face = fallbacks_.faceFor(code))
            ranges_[face].insert(ranges_[face].end(), 2, static_cast<ImWchar>(code));
    }
    for (auto& entry : ranges_) entry.second.push_back(0);
    for (const auto style : {app::FontStyle::Regular, app::FontStyle::Bold}) add(app::findFont(style), pixels);
    constexpr float codeScale = 0.875F; // monospaced letters are wider, and look as large at a smaller size
    add(app::findFont(app::FontStyle::Monospaced), std::round(codeScale * pixels));
    stale_ = false;
}

} // namespace shadelab::viewer
