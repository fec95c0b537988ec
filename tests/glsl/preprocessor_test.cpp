#include "support/checks.hpp"

#include <shadelab/glsl/preprocessor.hpp>

namespace shadelab::tests {
namespace {

std::string expanded(const std::string& text) {
    std::string words;
    for (const glsl::SourceToken& token : glsl::preprocess(glsl::SourceFile{"a.glsl", text}, {}).tokens)
        words += token.text;
    return words;
}

TEST(Preprocessor, ExpandsMacrosAsCDoes) {
    EXPECT_EQ(expanded("#define TWICE(x) (x + x)\n#define A TWICE(1)\nTWICE(A)"), "((1+1)+(1+1))");
    EXPECT_EQ(expanded("#define JOIN(a, b) a##b\nJOIN(vec, 3)"), "vec3");
    EXPECT_EQ(expanded("#define A A + 1\nA"), "A+1");
    EXPECT_EQ(expanded("#define A 1 \\\n + 2 // three\nA /* A */"), "1+2");
}

TEST(Preprocessor, FollowsConditions) {
    EXPECT_EQ(expanded("#define N 3\n#if N * 2 < 6\na\n#elif defined(N) && !defined M\nb\n#else\nc\n#endif"), "b");
    EXPECT_EQ(expanded("#if 0\n#include \"gone\"\n#if 1\na\n#endif\n#endif"), "");
}

TEST(Preprocessor, IncludesFromBesideOrFromTheSearchPath) {
    Scratch folder;
    folder.write("near.glsl", "#include \"main.glsl\"\nnear;");
    folder.write("lib/far.glsl", "far;");
    const Path main =
        folder.write("main.glsl", "#include \"near.glsl\"\n#include <far.glsl>\n#include \"near.glsl\"\n");
    EXPECT_EQ(glsl::spell(glsl::preprocess(main, {.includeFolders = {folder / "lib"}}).tokens), "near; far;");
}

TEST(Preprocessor, RefusesMistakesWithTheirLine) {
    const auto why = [](const std::string& text) { return refusal([&] { expanded(text); }); };
    EXPECT_THAT(why("\n#include \"gone.glsl\""), AllOf(HasSubstr("a.glsl:2"), HasSubstr("gone.glsl")));
    EXPECT_THAT(why("#if 1\n"), HasSubstr("a.glsl:1: this #if has no #endif"));
    EXPECT_THAT(why("#if 1 +\n#endif"), HasSubstr("a.glsl:1"));
    EXPECT_THAT(why("#define A(x) x x x x x x x x\nA(A(A(A(A(A(A(A(A(A(1))))))))))"),
                HasSubstr("macros expand to more"));
}

} // namespace
} // namespace shadelab::tests
