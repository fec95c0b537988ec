#include "support/checks.hpp"

#include <shadelab/export/animation/dither.hpp>

namespace shadelab::tests {
namespace {

/// Thousands of smoothly changing colours in the upper half, over a flat lower half.
Image gradientOverFlat() {
    Image image{128, 128};
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const glm::u8vec4 color = y < 64 ? glm::ivec4{x, 2 * y, 40, 255} : glm::ivec4{33, 35, 41, 255};
            std::copy_n(&color.r, 4, image.pixel(x, y));
        }
    }
    return image;
}

TEST(Palettes, TheSearchFindsWhatBruteForceFinds) {
    Random random{2};
    std::vector<glm::ivec3> colors(200);
    for (glm::ivec3& color : colors) color = random.vector(0, 256);
    const quantize::Palette palette{colors};
    for (int trial = 0; trial < 300; ++trial) {
        const glm::ivec3 wanted = random.vector(-30, 290);
        const auto distance = [&](const glm::ivec3& color) { return glm::length(glm::dvec3{color - wanted}); };
        EXPECT_EQ(distance(palette.colors()[palette.nearest(wanted).index]),
                  distance(std::ranges::min(colors, {}, distance)));
    }
}

TEST(Palettes, AFlatAreaStaysExactAndAGradientIsRightOnAverage) {
    const Image image = gradientOverFlat();
    quantize::Histogram histogram;
    histogram.add(image);
    quantize::Ditherer ditherer{histogram.palette(255), 20};
    const quantize::IndexedImage indexed = ditherer.dither(image);
    EXPECT_EQ(indexed.misfits, 0U);
    const auto errorAt = [&](int x, int y) {
        const std::uint8_t index = *(indexed.indices.begin() + std::ptrdiff_t{128} * y + x);
        return glm::dvec3{ditherer.palette().colors().at(index)} - colorAt(image, x, y);
    };
    for (int i = 0; i < 128 * 64; ++i) ASSERT_EQ(errorAt(i % 128, 64 + i / 128), glm::dvec3(0));
    for (int block = 0; block < 16 * 8; ++block) {
        glm::dvec3 mean{0};
        for (int i = 0; i < 64; ++i) mean += errorAt(block % 16 * 8 + i % 8, block / 16 * 8 + i / 8) / 64.0;
        EXPECT_THAT(mean, isNear(glm::dvec3{0}, 2)) << block;
    }
}

TEST(Palettes, NoiseOfMoreColoursThanThereAreBinsStillFillsOne) {
    Random random{3};
    Image noise{256, 200};
    for (std::size_t i = 0; i < noise.rgba.size(); ++i)
        noise.rgba[i] = static_cast<std::uint8_t>(i % 4 == 3 ? 255 : random.below(256));
    quantize::Histogram histogram;
    histogram.add(noise);
    const quantize::Palette palette = histogram.palette(255);
    EXPECT_THAT(palette.colors(), SizeIs(255));
    EXPECT_LT(histogram.worstError(palette), 48); // half the diagonal of a 32x32x64 cell is 39
}

} // namespace
} // namespace shadelab::tests
