#include "support/checks.hpp"

#include <shadelab/core/text.hpp>

namespace shadelab::tests {
namespace {

using namespace std::string_literals;

TEST(Text, EveryEncodingAndLineEndGivesTheSameText) {
    for (const std::string& bytes : {"v é\nf"s, "\xEF\xBB\xBFv é\r\nf"s, "v \xE9\rf"s, "v é\nf\0\0\x1A"s,
                                     "\xFF\xFEv\0 \0\xE9\0\n\0f\0"s, "\xFE\xFF\0v\0 \0\xE9\0\n\0f"s}) {
        EXPECT_EQ(decodeText(bytes), "v é\nf");
    }
}

TEST(Text, CyrillicIsToldFromWesternCodePages) {
    EXPECT_EQ(decodeText("usemtl \xCB\xE0\xF2\xF3\xED\xFC"), "usemtl Латунь");
    EXPECT_EQ(decodeText("usemtl gr\xFCn"), "usemtl grün");
}

TEST(Text, NumbersAreReadInEverySpelling) {
    for (const char* half : {"0.5", ".5", "+.5", "0,5", "5e-1", "5E-1", "0.5f", "5D-1"})
        EXPECT_EQ(parseNumber(half), 0.5) << half;
    for (const char* other : {"", "-", "1.2.3", "half", "1x"}) EXPECT_EQ(parseNumber(other), std::nullopt) << other;
}

TEST(Text, CaseIsLoweredBeyondAscii) {
    EXPECT_EQ(lowerCase("BRASS Ä Латунь"), "brass ä латунь");
}

TEST(Text, AnExcerptIsShortAndHasNoControlCharacters) {
    EXPECT_LT(excerpt(std::string(10000, 'x')).size(), 200U);
    EXPECT_THAT(excerpt("a\33[31m\nb"), AllOf(Not(HasSubstr("\33")), Not(HasSubstr("\n"))));
}

TEST(Text, GlobsMatchWholeNames) {
    EXPECT_TRUE(matchesGlob("fog.fades", "f*.fade?"));
    EXPECT_FALSE(matchesGlob("fog.fades", "fade*"));
    EXPECT_FALSE(matchesGlob(std::string(200, 'a'), "*a*a*a*a*a*a*a*a*a*a*b"));
}

TEST(Suggestions, OnlyAWordThatResemblesTheTypedOneIsOffered) {
    const std::vector<std::string> keys{"position", "fov", "near", "far", "projection"};
    for (const auto& [typed, meant] : {std::pair{"postion", "position"},
                                       {"fvo", "fov"},
                                       {"NEAR", "near"},
                                       {"proj", "projection"},
                                       {"near_plane", "near"}})
        EXPECT_THAT(suggestion(typed, keys), HasSubstr(std::string{"did you mean '"} + meant + "'"));
    for (const char* typed : {"aperture", "zoom", "x", ""})
        EXPECT_EQ(suggestion(typed, keys), "known: position, fov, near, far, projection");
}

} // namespace
} // namespace shadelab::tests
