#include <shadelab/color.glsl>

TEST(encodesBothPiecesOfTheCurve) {
    EXPECT_NEAR(slSrgbFromLinear(vec3(0.001, 0.5, 1)), vec3(0.01292, 0.735357, 1), 1e-5);
}

TEST(decodesBothPiecesOfTheCurve) {
    EXPECT_NEAR(slLinearFromSrgb(vec3(0.02, 0.5, 1)), vec3(0.00154799, 0.214041, 1), 1e-5);
}

PROPERTY(decodingUndoesEncoding, 10000) {
    vec3 color = anyVec3(0.0, 1.0);
    EXPECT_NEAR(slLinearFromSrgb(slSrgbFromLinear(color)), color, 1e-4);
}
