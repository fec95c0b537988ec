#include <shadelab/glass.glsl>

TEST(glassReflectsFourPercentHeadOn) {
    EXPECT_NEAR(slFresnelReflectance(1.0, 1.0 / 1.5), 0.04, 1e-6);
}

TEST(atBrewstersAngleOnlyOnePolarisationIsReflected) { // half of ((n^2 - 1) / (n^2 + 1))^2
    EXPECT_NEAR(slFresnelReflectance(1.0 / sqrt(3.25), 1.0 / 1.5), 0.0739645, 1e-5);
}

TEST(allIsReflectedPastTheCriticalAngle) { // 41.8 degrees
    EXPECT_EQ(slFresnelReflectance(0.743145, 1.5), 1.0); // the cosine of 42 degrees
    EXPECT_LT(slFresnelReflectance(0.754710, 1.5), 0.5); // and of 41
}

TEST(absorptionIsExponential) {
    EXPECT_NEAR(slTransmittance(vec3(0, 0.5, 1), 2.0), vec3(1, 0.367879, 0.135335), 1e-5);
}

PROPERTY(aRayRetracedIsReflectedAlike, 10000) {
    float eta = 1.0 / anyFloat(1.01, 2.5);
    float cosine = anyFloat(0.1, 1.0);
    float refracted = sqrt(1.0 - eta * eta * (1.0 - cosine * cosine));
    EXPECT_NEAR(slFresnelReflectance(cosine, eta), slFresnelReflectance(refracted, 1.0 / eta), 1e-3);
}
