#include "support/checks.hpp"

#include <shadelab/testing/glsl_functions.hpp>

namespace shadelab::tests {
namespace {

TEST(GlslFromCpp, ArgumentsAndResultsOfEveryKindComeBackExactly) {
    Scratch folder;
    const OffscreenContext context;
    GlslFunctions glsl{context, folder.write("f.glsl", R"(#include <shadelab/falloff.glsl>
        int next(int x) { return x + 1; }
        bool isOdd(uint x, bool invert) { return (x % 2u == 1u) != invert; }
        mat3 outer(vec3 a, ivec3 b) { return outerProduct(a, vec3(b)); }
        vec2 turned(mat2 m, vec2 v) { return m * v; })")};
    EXPECT_EQ(glsl.call<int>("next", 2'000'000'000), 2'000'000'001);
    EXPECT_TRUE(glsl.call<bool>("isOdd", 4'000'000'001U, false));
    EXPECT_EQ(glsl.call<glm::mat3>("outer", glm::vec3{1, 2, 3}, glm::ivec3{0, -1, 2})[2], glm::vec3(2, 4, 6));
    EXPECT_EQ(glsl.call<glm::vec2>("turned", glm::mat2{0, 1, -1, 0}, glm::vec2{0.1F, 0}), glm::vec2(0, 0.1F));
    EXPECT_NEAR(glsl.call<float>("slLobe", 0.5F, 2.0F), 0.25, 1e-6);
    EXPECT_THAT(refusal([&] { glsl.call<float>("absent"); }), HasSubstr("absent"));
}

} // namespace
} // namespace shadelab::tests
