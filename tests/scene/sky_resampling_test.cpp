#include "support/checks.hpp"

#include <shadelab/render/environment/prefilter.hpp>
#include <shadelab/scene/environment/sky.hpp>

#include <numbers>

namespace shadelab::tests {
namespace {

double powerOf(const FloatImage& sky) {
    const double step = std::numbers::pi / sky.size.y;
    double sum = 0;
    for (int y = 0; y < sky.size.y; ++y) {
        for (int x = 0; x < sky.size.x; ++x)
            sum += sky.at(x, y).r * (std::cos(y * step) - std::cos((y + 1) * step)) * 2 * std::numbers::pi / sky.size.x;
    }
    return sum;
}

TEST(SkyResampling, ASunKeepsItsPowerAtAnyHeight) {
    for (const int row : {0, 1, 2, 5, 40, 127, 254, 255}) {
        FloatImage sky = FloatImage::blank({512, 256});
        sky.at(100, row).r = 1000;
        for (const int width : {256, 150, 32})
            EXPECT_NEAR(powerOf(resampledSky(sky, {width, width / 2})) / powerOf(sky), 1, 0.01) << row << " " << width;
    }
}

TEST(SkyResampling, ASunAtTheZenithGivesAFloorAllOfItsIrradiance) {
    FloatImage sky = FloatImage::blank({2048, 1024});
    for (int x = 0; x < sky.size.x; ++x) sky.at(x, 0).r = 1e4;
    EXPECT_NEAR(render::prefilteredEnvironment(sky)[0].at(0, 0).r * std::numbers::pi / powerOf(sky), 1, 0.01);
}

} // namespace
} // namespace shadelab::tests
