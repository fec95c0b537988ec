#include "support/checks.hpp"

#include <shadelab/io/image_codec.hpp>
#include <shadelab/measure/image_difference.hpp>

namespace shadelab::tests {
namespace {

// NOLINTNEXTLINE(readability-identifier-naming): the macro makes a class of the name too
MATCHER_P2(isWithin, tolerance, expected, "") {
    return glm::all(glm::lessThanEqual(glm::abs(arg - expected), glm::dvec3{tolerance}));
}

} // namespace

::testing::Matcher<glm::dvec3> isNear(const glm::dvec3& expected, double tolerance) {
    return isWithin(tolerance, expected);
}

glm::dvec3 colorAt(const Image& image, int x, int y) {
    const std::uint8_t* pixel = image.pixel(x, y);
    return {pixel[0], pixel[1], pixel[2]};
}

std::size_t pixelsApart(const Image& a, const Image& b, int levels) {
    return compareImages(a, b).countBeyond(levels);
}

std::string pngOf(int width, const std::vector<glm::ivec4>& pixels) {
    Image image{width, static_cast<int>(pixels.size()) / width};
    for (std::size_t i = 0; i < image.rgba.size(); ++i)
        image.rgba[i] = static_cast<std::uint8_t>(pixels[i / 4][static_cast<int>(i % 4)]);
    return encodePng(image);
}

Path sourceFile(const Path& name) {
    return SHADELAB_SOURCE_DIR / name;
}

glm::dvec3 Drawing::middleOf(const Scene& scene) {
    const Image image = draw(scene);
    return colorAt(image, image.width / 2, image.height / 2);
}

} // namespace shadelab::tests
