#include <shadelab/falloff.glsl>

TEST(lobeIsAPowerOfTheCosine) {
    EXPECT_NEAR(slLobe(0.5, 3.0), 0.125, 1e-6);
    EXPECT_EQ(slLobe(-0.5, 2.0), 0.0);
}

TEST(zeroToThePowerZeroIsOne) {
    EXPECT_EQ(slLobe(0.0, 0.0), 1.0);
    EXPECT_EQ(slLobe(-1.0, 0.0), 1.0);
}

TEST(attenuationHasThreeTerms) {
    EXPECT_NEAR(slRadialAttenuation(vec3(1, 2, 4), 3.0), 1.0 / 43.0, 1e-7);
    EXPECT_EQ(slRadialAttenuation(vec3(0, 0, 1), 0.5), 4.0);
}

TEST(rangeIncludesItsEnd) {
    EXPECT_EQ(slRangeFactor(5.0, 5.0), 1.0);
    EXPECT_EQ(slRangeFactor(5.0, 5.001), 0.0);
}

TEST(aSmoothRangeFallsByTheFourthPower) {
    EXPECT_EQ(slSmoothRangeFactor(4.0, 0.0), 1.0);
    EXPECT_NEAR(slSmoothRangeFactor(4.0, 2.0), 0.9375, 1e-6);
    EXPECT_EQ(slSmoothRangeFactor(4.0, 5.0), 0.0);
    EXPECT_EQ(slSmoothRangeFactor(0.0, 1.0), 0.0);
}

TEST(aSpotFadesByItsExponentAndIncludesItsEdge) {
    EXPECT_NEAR(slSpotFactor(0.9, 0.5, 2.0), 0.81, 1e-5);
    EXPECT_EQ(slSpotFactor(0.5, 0.5, 0.0), 1.0);
    EXPECT_NEAR(slSpotFactor(1.001, 0.5, 128.0), 1.0, 1e-6); // a cosine that was rounded up
}

TEST(aSoftSpotFadesBetweenItsCones) {
    EXPECT_NEAR(slSoftSpotFactor(0.6, 0.5, 0.9, 1.0), 0.25, 1e-5);
    EXPECT_NEAR(slSoftSpotFactor(0.7, 0.5, 0.9, 3.0), 0.125, 1e-5);
    EXPECT_NEAR(slSoftSpotFactor(0.95, 0.5, 0.9, 3.0), 1.0, 1e-6);
}

TEST(anInnerConeThatFillsTheOuterIsHard) {
    EXPECT_NEAR(slSoftSpotFactor(0.5, 0.5, 0.5, 1.0), 1.0, 1e-6);
    EXPECT_NEAR(slSoftSpotFactor(0.6, 0.5, 0.2, 1.0), 1.0, 1e-6);
}

PROPERTY(nothingOutsideTheCone, 10000) {
    float cosCutoff = anyFloat(0.0, 1.0);
    float outside = cosCutoff - anyFloat(1e-4, 1.0);
    float exponent = anyFloat(0.0, 128.0);
    EXPECT_EQ(slSpotFactor(outside, cosCutoff, exponent), 0.0);
    EXPECT_EQ(slSoftSpotFactor(outside, cosCutoff, anyFloat(0.0, 1.0), exponent), 0.0);
}

PROPERTY(attenuationIsFiniteAndNeverRises, 10000) {
    vec3 factors = anyVec3(0.0, 10.0);
    float d = anyFloat(0.0, 1000.0);
    EXPECT_FINITE(slRadialAttenuation(factors, d));
    EXPECT_LE(slRadialAttenuation(factors, d + 1.0), slRadialAttenuation(factors, d));
}
