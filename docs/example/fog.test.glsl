#include_shader "fog.frag"

TEST(isHalfFogAtTheHalfDistance) {
    fogColor = vec3(1);
    eyePosition = vec3(0, 0, -10);
    tint = vec4(1, 0, 0, 1);
    RUN_SHADER();
    EXPECT_NEAR(color, vec4(1, 0.5, 0.5, 1), 1e-6);
}

TEST(discardsWhatIsClear) {
    RUN_SHADER();
    EXPECT_TRUE(SHADER_DISCARDED());
}

PROPERTY(neverBrightens, 10000) {
    EXPECT_LE(clearness(anyFloat(0.0, 1e6), anyFloat(0.1, 100.0)), 1.0);
}
