#include "common/animated_sheet.hpp"
#include "support/checks.hpp"

namespace shadelab::tests {
namespace {

using AnimatedSheets = Drawing;

TEST_F(AnimatedSheets, TheCropHoldsAFrameThatWasNotSurveyed) {
    const auto redPixels = [](const Image& image) {
        int count = 0;
        for (std::size_t i = 0; i < image.rgba.size(); i += 4)
            count += image.rgba[i] == 255 && image.rgba[i + 1] == 0 ? 1 : 0;
        return count;
    };
    // The bar is seen end on at first, and is ten times as wide after a quarter turn.
    const Scene scene = sceneOf("render.resolution = [640, 20]\nmaterial.m.kd = [1, 0, 0]\n"
                                "camera = {projection = 'orthographic', position = [0, 0, 20]}\n"
                                "object = [{shape = 'cube', scale = [1, 1, 10], material = 'm'}]");
    const Pane pane{.mode = "unlit"};
    app::AnimatedSheet sheet{scene, {&pane, 1}, pane, false};
    const Motion motion{sheet.scenes(), {.frames = 4, .turntable = true}};
    const std::vector endOn{draw(motion.scenesAt(0).front())};
    const std::vector sideOn{draw(motion.scenesAt(1).front())};
    sheet.fitTo(motion, false);
    sheet.survey(endOn);

    const Image wide = sheet.draw(sideOn);
    EXPECT_GT(redPixels(sideOn[0]), 9 * redPixels(endOn[0]));
    EXPECT_EQ(redPixels(wide), redPixels(sideOn[0]));
    EXPECT_EQ(wide.width, sheet.draw(endOn).width);
    EXPECT_LT(wide.width, 640);
}

} // namespace
} // namespace shadelab::tests
