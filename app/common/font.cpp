#include "common/font.hpp"

#include "common/font_search.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>

#include <stb_truetype.h>

#include <algorithm>
#include <cmath>

namespace shadelab::app {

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
    for (const FontFile& font : fontsFor(character, FontStyle::Regular)) {
        if (faces_.emplace_back(font.path, font.index).has(character)) return &faces_.back();
        faces_.pop_back();
    }
    return nullptr;
}

Font::Font() : face_{findFont(FontStyle::Regular).value_or("")} {
    if (!face_.has('a') && fallbacks_.faceFor('a') == nullptr)
        throw MachineError{"no font for the labels is installed; any TrueType or OpenType font will do, such as Inter"};
}

const stbtt_fontinfo* Font::infoFor(char32_t character) const {
    const Face* other = face_.has(character) ? nullptr : fallbacks_.faceFor(character);
    if (other == nullptr && face_.info() == nullptr) other = fallbacks_.faceFor('a'); // the main one is damaged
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
