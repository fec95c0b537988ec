#include <shadelab/program/guess/words.hpp>

#include <gmock/gmock.h>

namespace shadelab::tests {
namespace {

using program::guess::wordsOf;
using ::testing::ElementsAre;

TEST(NameWords, ANameSplitsAtCapitalsUnderscoresAndDigits) {
    EXPECT_THAT(wordsOf("u_LightPos0").list, ElementsAre("u", "light", "position", "0"));
    EXPECT_THAT(wordsOf("uMVMatrix").list, ElementsAre("u", "mv", "matrix"));
    EXPECT_THAT(wordsOf("LIGHT_COLOUR").list, ElementsAre("light", "color"));
}

TEST(NameWords, LettersThatRunTogetherSplitOnlyIntoKnownWords) {
    EXPECT_THAT(wordsOf("lightpos").list, ElementsAre("light", "position"));
    EXPECT_THAT(wordsOf("umodelviewproj").list, ElementsAre("u", "model", "view", "projection"));
    EXPECT_THAT(wordsOf("lighthouse").list, ElementsAre("lighthouse"));
}

TEST(NameWords, APluralIsItsSingular) {
    EXPECT_THAT(wordsOf("lightSpeculars").list, ElementsAre("light", "specular"));
    EXPECT_THAT(wordsOf("glass").list, ElementsAre("glass"));
}

TEST(NameWords, NeighboursDecideWhatSomeWordsMean) {
    EXPECT_THAT(wordsOf("dirLightDir").list, ElementsAre("directional", "light", "direction"));
    EXPECT_THAT(wordsOf("model2world").list, ElementsAre("model", "to", "world"));
    EXPECT_THAT(wordsOf("invTransModel").list, ElementsAre("inverse", "transpose", "model"));
    EXPECT_THAT(wordsOf("k_d").list, ElementsAre("coefficient", "diffuse"));
}

TEST(NameWords, APatternNeedsOneWordOfEachTermAndNoneOfANegatedOne) {
    EXPECT_TRUE(wordsOf("spotAngle").match("spot|cone angle !inner"));
    EXPECT_FALSE(wordsOf("spotInnerAngle").match("spot|cone angle !inner"));
    EXPECT_FALSE(wordsOf("angle").match("spot|cone angle"));
}

} // namespace
} // namespace shadelab::tests
