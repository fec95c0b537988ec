#include "viewer/widgets/numbers.hpp"

#include <gmock/gmock.h>

namespace shadelab::tests {
namespace {

TEST(TypedNumbers, AreReadHoweverTheyAreSeparated) {
    for (const char* text : {"0.4 0.3 0.2", " 0.4, 0.3, 0.2 ", "0.4,0.3,0.2", "0,4 0,3 0,2", "0,4; 0,3; 0,2",
                             "[0.4, 0.3, 0.2]", "vec3(.4, .3, .2)", "{0.4f, 0.3f, 0.2f}"})
        EXPECT_EQ(viewer::parseTypedNumbers(text), (std::vector{0.4, 0.3, 0.2})) << text;
    EXPECT_EQ(viewer::parseTypedNumbers("0,5"), std::vector{0.5});
    EXPECT_EQ(viewer::parseTypedNumbers("1,0,0"), (std::vector<double>{1, 0, 0}));
    for (const char* text : {"", " , ", "red", "0.4 x", "nan", "1e999"})
        EXPECT_EQ(viewer::parseTypedNumbers(text), std::nullopt) << text;
}

TEST(SliderScale, ReachesBothEndsAndFindsEachValueAgain) {
    for (const Slider& slider : {Slider{0, 1}, Slider{-180, 180}, Slider{0, 2000, true}, Slider{0.01, 1000, true},
                                 Slider{0, 3e-5}, Slider{1e6, 1e6 + 2}}) {
        EXPECT_EQ(viewer::valueAlong(slider, 0, 160), slider.min);
        EXPECT_EQ(viewer::valueAlong(slider, 1, 160), slider.max);
        for (int step = 1; step < 50; ++step) {
            const double fraction = step / 50.0;
            EXPECT_NEAR(viewer::fractionAlong(slider, viewer::valueAlong(slider, fraction, 160)), fraction, 0.01);
        }
    }
    EXPECT_EQ(viewer::valueAlong({0, 1}, 0.33333, 160), 0.33);
    EXPECT_EQ(viewer::fractionAlong({1, 1}, 1), 0);
}

TEST(ShortNumbers, NeverShowASmallValueAsZero) {
    EXPECT_EQ(viewer::formatShort(0.12345), "0.123");
    EXPECT_EQ(viewer::formatShort(24), "24");
    EXPECT_EQ(viewer::formatShort(123.456), "123.5");
    EXPECT_EQ(viewer::formatShort(0.00025), "0.00025");
    EXPECT_EQ(viewer::formatShort(-0.0), "0");
}

} // namespace
} // namespace shadelab::tests
