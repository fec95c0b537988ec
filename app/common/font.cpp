#include "common/font.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>

#include <fontconfig/fontconfig.h>
#include <stb_truetype.h>

#include <algorithm>
#include <cmath>

namespace shadelab::app {
namespace {

std::optional<Path> firstInstalledFont(std::initializer_list<const char*> names) {
    for (const char* name : names) {
        for (const char* folder : {"opentype/inter", "truetype/dejavu", "truetype/liberation", "rsms-inter-fonts",
                                   "dejavu-sans-fonts", "dejavu-sans-mono-fonts", "TTF"}) {
            if (Path path = Path{"/usr/share/fonts"} / folder / name; isFile(path)) return path;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Path> findFont(bool bold) {
    return firstInstalledFont(
        {bold ? "Inter-SemiBold.otf" : "Inter-Regular.otf", bold ? "DejaVuSans-Bold.ttf" : "DejaVuSans.ttf"});
}

std::optional<Path> findMonospacedFont() {
    return firstInstalledFont({"DejaVuSansMono.ttf", "LiberationMono-Regular.ttf"});
}

Face::Face(const Path& file, int index)
    : bytes{isFile(file) ? readFile(file) : ""}, number{index}, info_{std::make_unique<stbtt_fontinfo>()} {
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    const int offset = bytes.size() < 100 ? -1 : stbtt_GetFontOffsetForIndex(data, index);
    if (offset < 0 || stbtt_InitFont(info_.get(), data, offset) == 0) info_.reset();
}

Face::~Face() = default;

bool Face::has(char32_t character) const {
    return info_ && stbtt_FindGlyphIndex(info_.get(), static_cast<int>(character)) != 0;
}

Face* FallbackFaces::faceFor(char32_t character) {
    const auto known = std::ranges::find_if(faces_, [&](const Face& face) { return face.has(character); });
    if (known != faces_.end()) return &*known;
    if (!searched_.insert(character).second) return nullptr;
    const std::unique_ptr<FcConfig, void (*)(FcConfig*)> config{FcInitLoadConfigAndFonts(), FcConfigDestroy};
    const std::unique_ptr<FcPattern, void (*)(FcPattern*)> wanted{
        FcNameParse(reinterpret_cast<const FcChar8*>("sans-serif")), FcPatternDestroy};
    if (!config || !wanted) return nullptr;
    FcConfigSubstitute(config.get(), wanted.get(), FcMatchPattern);
    FcDefaultSubstitute(wanted.get());
    FcResult result{};
    const std::unique_ptr<FcFontSet, void (*)(FcFontSet*)> fonts{
        FcFontSort(config.get(), wanted.get(), FcFalse, nullptr, &result), FcFontSetDestroy};
    if (!fonts) return nullptr;
    for (FcPattern* font : std::span{fonts->fonts, static_cast<std::size_t>(fonts->nfont)}) {
        FcCharSet* characters = nullptr;
        FcChar8* file = nullptr;
        int index = 0;
        if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch ||
            FcCharSetHasChar(characters, character) == FcFalse ||
            FcPatternGetString(font, FC_FILE, 0, &file) != FcResultMatch)
            continue;
        FcPatternGetInteger(font, FC_INDEX, 0, &index);
        const int faceIndex = index % 0x10000; // the upper bits choose an instance of a variable font
        if (faces_.emplace_back(reinterpret_cast<const char*>(file), faceIndex).has(character)) return &faces_.back();
        faces_.pop_back();
    }
    return nullptr;
}

Font::Font() : face_{findFont(false).value_or("")} {
    if (!face_.has('a') && fallbacks_.faceFor('a') == nullptr)
        throw MachineError{"no font for the labels is installed; on Debian, install fonts-inter"};
}

const stbtt_fontinfo* Font::infoFor(char32_t character) const {
    const Face* other = face_.has(character) ? nullptr : fallbacks_.faceFor(character);
    if (other == nullptr && face_.info() == nullptr) other = fallbacks_.faceFor('a'); // no preferred font
    return (other != nullptr ? *other : face_).info();
}

int Font::width(std::string_view text, int size) const {
    float pixels = 0;
    while (!text.empty()) {
        const char32_t code = takeCharacter(text);
        int advance = 0;
        stbtt_GetCodepointHMetrics(infoFor(code), static_cast<int>(code), &advance, nullptr);
        pixels +=
            static_cast<float>(advance) * stbtt_ScaleForMappingEmToPixels(infoFor(code), static_cast<float>(size));
    }
    return static_cast<int>(std::ceil(pixels));
}

void Font::draw(Image& image, const glm::ivec2& start, std::string_view text, int size, int maxWidth,
                const std::array<std::uint8_t, 3>& color) const {
    constexpr int minSize = 6;
    while (size > minSize && width(text, size) > maxWidth) --size;
    for (auto pen = static_cast<float>(start.x); !text.empty();) {
        const int code = static_cast<int>(takeCharacter(text));
        const stbtt_fontinfo* face = infoFor(static_cast<char32_t>(code));
        const float scale = stbtt_ScaleForMappingEmToPixels(face, static_cast<float>(size));
        glm::ivec2 box{0};
        glm::ivec2 offset{0};
        const std::unique_ptr<unsigned char, void (*)(unsigned char*)> glyph{
            stbtt_GetCodepointBitmapSubpixel(face, scale, scale, glm::fract(pen), 0, code, &box.x, &box.y, &offset.x,
                                             &offset.y),
            [](unsigned char* bitmap) { stbtt_FreeBitmap(bitmap, nullptr); }};
        for (int i = 0; i < box.x * box.y; ++i) {
            const glm::ivec2 place = glm::ivec2{static_cast<int>(pen) + i % box.x, start.y + i / box.x} + offset;
            if (place.x < 0 || place.y < 0 || place.x >= image.width || place.y >= image.height) continue;
            std::uint8_t* pixel = image.pixel(place.x, place.y);
            for (std::size_t c = 0; c < 3; ++c)
                pixel[c] = static_cast<std::uint8_t>(pixel[c] + (color.at(c) - pixel[c]) * glyph.get()[i] / 255);
        }
        int advance = 0;
        stbtt_GetCodepointHMetrics(face, code, &advance, nullptr);
        pen += scale * static_cast<float>(advance);
    }
}

} // namespace shadelab::app
