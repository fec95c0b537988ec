#include "support/checks.hpp"

#include <shadelab/measure/flip.hpp>

namespace shadelab::tests {
namespace {

Image even(const glm::u8vec3& color) {
    Image image{24, 24};
    for (std::size_t i = 0; i < image.rgba.size(); ++i)
        image.rgba[i] = i % 4 == 3 ? 255 : color[static_cast<int>(i % 4)];
    return image;
}

TEST(Flip, IsZeroForEqualPicturesAndOneForGreenAgainstBlue) {
    EXPECT_EQ(flipBetween(even({9, 90, 200}), even({9, 90, 200})).mean, 0);
    EXPECT_NEAR(flipBetween(even({0, 255, 0}), even({0, 0, 255})).mean, 1, 1e-4);
}

// Their lightness differs by 100, and 100^0.7 is 0.6086 of green from blue.
TEST(Flip, BlackAgainstWhiteFollowsThePapersScale) {
    EXPECT_NEAR(flipBetween(even({0, 0, 0}), even({255, 255, 255})).mean, 0.95 + 0.05 * (0.6086 - 0.4) / 0.6, 2e-4);
}

TEST(Flip, AFineCheckerStandsOutLessThanItsError) {
    Image checker = even({0, 0, 0});
    for (int i = 0; i < 24 * 24; ++i) std::fill_n(checker.pixel(i % 24, i / 24), 3, (i + i / 24) % 2 * 255);
    EXPECT_LT(flipBetween(even({188, 188, 188}), checker).mean,
              0.5 * flipBetween(even({188, 188, 188}), even({255, 255, 255})).mean);
}

} // namespace
} // namespace shadelab::tests
