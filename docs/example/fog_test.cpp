#include <shadelab/testing/glsl_functions.hpp>

#include <gtest/gtest.h>

TEST(Fog, HalvesAtItsHalfDistance) {
    const shadelab::OffscreenContext context;
    shadelab::GlslFunctions glsl{context, "fog.frag"};
    EXPECT_NEAR(glsl.call<float>("clearness", 10.0F, 10.0F), 0.5, 1e-6);
}
