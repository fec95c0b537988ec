// Calls the C++ that cmake/GlslAsCpp.cmake makes of the GLSL in fixture/.
#include <fixture.hpp>
#include <gtest/gtest.h>

#include <type_traits>

namespace {

constexpr double justOverOne = 1.0 + 1e-12; // single precision rounds this to 1

TEST(GlslAsCpp, ComputesInDoublePrecision) {
    static_assert(std::is_same_v<sl::mat3x2, glm::dmat3x2>);
    EXPECT_EQ(sl::slThird, 1.0 / 3.0);
    EXPECT_EQ(sl::slSplitOverLines(sl::vec2(justOverOne)).y, justOverOne);
    EXPECT_EQ(sl::slOnTheSameLine(sl::vec4(justOverOne)).w, justOverOne);
}

TEST(GlslAsCpp, RewritesOnlyWholeTokens) {
    EXPECT_EQ(sl::slNames(justOverOne, 1.0), justOverOne - 1.0);
    EXPECT_EQ(sl::slHexadecimal(), 31);
    EXPECT_EQ(sl::slMember({.ab = 2.0, .v = {0.0, 0.5}}), 4.5);
}

TEST(GlslAsCpp, TranslatesQualifiersAndNot) {
    EXPECT_EQ(sl::slPow5(2.0), 32.0);
    EXPECT_TRUE(sl::slAllBelow({1.0, 2.0, 3.0}, 4.0));
    EXPECT_FALSE(sl::slAllBelow({1.0, 2.0, 3.0}, 3.0));
}

} // namespace
