#include "support/checks.hpp"

#include <shadelab/testing/test_file.hpp>

namespace shadelab::tests {
namespace {

double foldedValue(const std::string& type, const std::string& expression) {
    const testing::TestFile file = testing::parseTestFile({"a.glsl", "const " + type + " k = " + expression + ";"}, {});
    return file.module.variables.back().value.at(0);
}

TEST(Constants, ProductsOfIntegersWrapExactly) {
    EXPECT_EQ(foldedValue("uint", "0x9E3779B9u * 0x85EBCA6Bu"), 0x9E3779B9U * 0x85EBCA6BU);
    EXPECT_EQ(foldedValue("int", "2147483647 * 2147483647"), 1);
    EXPECT_EQ(foldedValue("uint", "(uvec2(1, 0xFFFFFFFFu) * 0xFFFFFFFFu).y"), 1);
}

TEST(Constants, OperandsAreConvertedBeforeTheOperation) {
    EXPECT_EQ(foldedValue("uint", "-1 / 2u"), 0x7FFFFFFF);
    EXPECT_EQ(foldedValue("uint", "min(-1, 3u)"), 3);
    EXPECT_EQ(foldedValue("bool", "-1 == 0xFFFFFFFFu"), 1);
    EXPECT_EQ(foldedValue("bool", "16777217 == 16777216.0"), 1);
    EXPECT_EQ(foldedValue("int", "-8 >> 1u"), -4);
}

TEST(Constants, BitsAreCounted) {
    EXPECT_EQ(foldedValue("int", "bitCount(-1)"), 32);
    EXPECT_EQ(foldedValue("int", "findLSB(0) + findLSB(8)"), 2);
    EXPECT_EQ(foldedValue("int", "findMSB(0x80000000u)"), 31);
    EXPECT_EQ(foldedValue("int", "findMSB(-1)"), -1);
    EXPECT_EQ(foldedValue("uint", "bitfieldReverse(2u)"), 0x40000000);
}

} // namespace
} // namespace shadelab::tests
