#include "support/checks.hpp"

#include <shadelab/glsl/globals.hpp>

namespace shadelab::tests {
namespace {

TEST(Globals, OnlyTheNamedConstantsOfTheTopLevelChange) {
    const glsl::Tokens tokens =
        glsl::tokensOf("const int a[] = int[](1, 2); const bool b = true; void f() { const int a = 3; }");
    EXPECT_EQ(glsl::spell(glsl::withConstants(tokens, {{"a", "int[](7)"}})),
              "const int a[] = int[](7); const bool b = true; void f() { const int a = 3; }");
}

TEST(Globals, AreFoundInEveryKindOfDeclaration) {
    const glsl::Tokens tokens =
        glsl::tokensOf("layout(std140) uniform A { int member; } b; flat in vec3 c, d[2]; "
                       "struct E { int member; }; const E f = E(1); vec3 g(int local) { int inner; }");
    EXPECT_THAT(glsl::globalNames(tokens), ElementsAre("A", "E", "b", "c", "d", "f", "g"));
}

TEST(Globals, APrefixSparesMembers) {
    glsl::Tokens tokens = glsl::tokensOf("struct S { T x[n], n; }; float f(S x) { return x.x[n]; }");
    glsl::addPrefix(tokens, {"T", "x", "n"}, "_");
    EXPECT_EQ(glsl::spell(tokens), "struct S { _T x[_n], n; }; float f(S _x) { return _x.x[_n]; }");
}

} // namespace
} // namespace shadelab::tests
