#include <shadelab/tone_map.glsl>

TEST(neutralTakesOffOnlyTheSheenBelowItsKnee) {
    EXPECT_NEAR(slNeutralToneMap(vec3(0.7, 0.3, 0.1)), vec3(0.66, 0.26, 0.06), 1e-6);
    EXPECT_NEAR(slNeutralToneMap(vec3(0.5, 0.5, 0.04)), vec3(0.47, 0.47, 0.01), 1e-6);
}

TEST(neutralPressesABrightColourTowardsWhite) { // a peak of 2 becomes 1 - 0.24^2 / 1.48
    EXPECT_NEAR(slNeutralToneMap(vec3(2.04, 1.04, 0.14)), vec3(0.961081, 0.545330, 0.171155), 1e-5);
}

TEST(acesMapsMiddleGreyAndKeepsToItsRange) {
    EXPECT_NEAR(slAcesToneMap(vec3(0.18)), vec3(0.2131), 2e-4);
    EXPECT_NEAR(slAcesToneMap(vec3(1e30)), vec3(1), 1e-6);
    EXPECT_EQ(slAcesToneMap(vec3(0)), vec3(0));
}
