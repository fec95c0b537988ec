#include "cli/font.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>

#include <stb_truetype.h>

#include <algorithm>
#include <cmath>

namespace shadelab::cli {

std::optional<Path> findFont(bool bold) {
    for (const char* name :
         {bold ? "Inter-SemiBold.otf" : "Inter-Regular.otf", bold ? "DejaVuSans-Bold.ttf" : "DejaVuSans.ttf"}) {
        for (const char* folder :
             {"opentype/inter", "truetype/dejavu", "rsms-inter-fonts", "dejavu-sans-fonts", "TTF"}) {
            if (const Path path = Path{"/usr/share/fonts"} / folder / name; isFile(path)) return path;
        }
    }
    return std::nullopt;
}

Font::Font() : face_{std::make_unique<stbtt_fontinfo>()} {
    if (const auto path = findFont(false)) bytes_ = readFile(*path);
    if (bytes_.empty() || stbtt_InitFont(face_.get(), reinterpret_cast<const unsigned char*>(bytes_.data()), 0) == 0) {
        throw MachineError{"no font for the labels is installed; on Debian, install fonts-inter"};
    }
}

Font::~Font() = default;

int Font::width(std::string_view text, int size) const {
    int units = 0;
    while (!text.empty()) {
        int advance = 0;
        stbtt_GetCodepointHMetrics(face_.get(), static_cast<int>(takeCharacter(text)), &advance, nullptr);
        units += advance;
    }
    return static_cast<int>(
        std::ceil(static_cast<float>(units) * stbtt_ScaleForMappingEmToPixels(face_.get(), static_cast<float>(size))));
}

void Font::draw(Image& image, const glm::ivec2& start, std::string_view text, int size, int room,
                const std::array<std::uint8_t, 3>& color) const {
    while (size > 6 && width(text, size) > room) --size;
    const float scale = stbtt_ScaleForMappingEmToPixels(face_.get(), static_cast<float>(size));
    for (auto pen = static_cast<float>(start.x); !text.empty();) {
        const int code = static_cast<int>(takeCharacter(text));
        glm::ivec2 box{0};
        glm::ivec2 offset{0};
        const std::unique_ptr<unsigned char, void (*)(unsigned char*)> glyph{
            stbtt_GetCodepointBitmapSubpixel(face_.get(), scale, scale, glm::fract(pen), 0, code, &box.x, &box.y,
                                             &offset.x, &offset.y),
            [](unsigned char* bitmap) { stbtt_FreeBitmap(bitmap, nullptr); }};
        for (int i = 0; i < box.x * box.y; ++i) {
            const glm::ivec2 place = glm::ivec2{static_cast<int>(pen) + i % box.x, start.y + i / box.x} + offset;
            if (place.x < 0 || place.y < 0 || place.x >= image.width || place.y >= image.height) continue;
            std::uint8_t* pixel = image.pixel(place.x, place.y);
            for (std::size_t c = 0; c < 3; ++c)
                pixel[c] = static_cast<std::uint8_t>(pixel[c] + (color.at(c) - pixel[c]) * glyph.get()[i] / 255);
        }
        int advance = 0;
        stbtt_GetCodepointHMetrics(face_.get(), code, &advance, nullptr);
        pen += scale * static_cast<float>(advance);
    }
}

} // namespace shadelab::cli
