#include "support/checks.hpp"

#include <shadelab/glsl/checker.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/glsl/parser.hpp>
#include <shadelab/testing/test_file.hpp>

namespace shadelab::tests {
namespace {

/// The variable that the text declares last.
glsl::Variable lastOf(const std::string& text) {
    glsl::Module module;
    glsl::Checker checker{module, {}};
    for (glsl::Statement& item : glsl::parse(glsl::tokensOf(text))) checker.add(std::move(item));
    return *module.items.back().variable;
}

std::string repeated(const std::string& text, int times) {
    std::string all;
    for (int i = 0; i < times; ++i) all += text;
    return all;
}

TEST(Checker, FollowsPrecedenceAndTheRulesOfWholeNumbers) {
    EXPECT_THAT(
        lastOf("const ivec4 v = ivec4(1 + 2 * 3 << 1, 7 / 2 - -1, 010 | 0x10 & 48, false || 1 < 2 ? 5 : 6);").value,
        ElementsAre(14, 4, 24, 5));
    EXPECT_THAT(lastOf("const uint u = 0u - 1u;").value, ElementsAre(4294967295.0));
}

TEST(Checker, WorksOutSizesFromStructsMatricesAndBuiltInFunctions) {
    EXPECT_THAT(lastOf("struct S { vec2 a; int n[2]; }; const S s = {vec2(3, 4), {1, 2}};"
                       "float[s.n[1]] x[int(length(s.a.yx))][int((transpose(mat2(1, 2, 3, 4)) * vec2(0, 1)).y)];")
                    .type.lengths,
                ElementsAre(5, 4, 2));
    EXPECT_THAT(lastOf("float x[][] = {{1, 2, 3}, {4, 5, 6}}; int y[x[0].length()];").type.lengths, ElementsAre(3));
}

TEST(Checker, KeepsWhatTheStagesAreLinkedBy) {
    const glsl::Variable member = lastOf("layout(location = 1 + 1) out Data { mat3 m; flat int i; };");
    EXPECT_EQ(member.location, 5);
    EXPECT_EQ(member.interpolation, "flat");
    EXPECT_EQ(member.block, "Data");
    EXPECT_TRUE(member.isBlockMember);
    EXPECT_FALSE(lastOf("out Data { float x; } instance;").isBlockMember);
}

TEST(Checker, PrefersAnExactOverloadAndThenAFloat) {
    EXPECT_NO_THROW(lastOf("bool f(uint x); vec2 f(float x); vec3 f(double x); vec2 a = f(1); bool b = f(1u);"));
    EXPECT_THROW(lastOf("vec2 f(float x); vec2 a = f(true);"), glsl::SourceError);
}

TEST(Checker, RefusesWhatIsPastALimitWithItsLine) {
    const auto why = [](const std::string& text) {
        return refusal([&] { testing::parseTestFile({"a.glsl", "\n" + text}, {}); });
    };
    for (const std::string& text :
         {"int x = " + repeated("(", 9999), "int x = 1" + repeated("+1", 9999) + ";", "void f() " + repeated("{", 9999),
          "int x = " + repeated("- ", 9999), "void f() { " + repeated("if (true); else ", 9999),
          std::string{"mat4 x[99999][99999];"}})
        EXPECT_THAT(why(text), AllOf(HasSubstr("a.glsl:2"), HasSubstr("limit")));
    EXPECT_THAT(why("void f() { f(); }"), HasSubstr("a.glsl:2: 'f' calls itself"));
}

TEST(Checker, RefusesACycleOfIncludesUnlessItIsGuarded) {
    Scratch folder;
    folder.write("b.glsl", "\n#include \"c.glsl\"");
    const glsl::SourceFile file{folder / "a.glsl", "#include \"c.glsl\""};
    folder.write("c.glsl", "#include \"b.glsl\"");
    EXPECT_THAT(refusal([&] { testing::parseTestFile(file, {}); }), HasSubstr("b.glsl:2: this makes a cycle"));
    folder.write("c.glsl", "#pragma once\n#include \"b.glsl\"");
    EXPECT_NO_THROW(testing::parseTestFile(file, {}));
}

} // namespace
} // namespace shadelab::tests
