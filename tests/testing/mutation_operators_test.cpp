#include "testing/runner_fixture.hpp"

#include <shadelab/testing/mutants.hpp>

namespace shadelab::tests {
namespace {

/// What each mutant of the statements changes its code into. Each must still pass the checker.
std::vector<std::string> mutatedForms(const std::string& statements) {
    Scratch folder;
    folder.write("f.glsl", "mat3 A, B, C; mat2x3 N; vec3 u, v; vec2 w; float x, y; int i, n; ivec2 p, q; bool b;\n"
                           "int f() { " +
                               statements + " return i; }");
    const testing::TestFile file = testing::parseTestFile({folder / "a.test.glsl", "#include \"f.glsl\""}, {});
    const std::vector<testing::Mutant> mutants = mutantsOf(file);
    std::vector<std::string> forms;
    forms.reserve(mutants.size());
    for (const testing::Mutant& mutant : mutants) {
        EXPECT_NO_THROW(testing::TestFile{mutated(file.source, mutant)}) << mutant.description;
        forms.push_back(mutant.description.substr(mutant.description.find("  ->  ") + 6));
    }
    return forms;
}

TEST(MutationOperators, ReverseEachProductWithAMatrix) {
    EXPECT_THAT(mutatedForms("v = A * B * C * v;"), ElementsAre("B * A", "v * (A * B * C)", "A * C * B"));
    EXPECT_THAT(mutatedForms("v = v * A * B;"), ElementsAre("A * v", "v * B * A"));
    EXPECT_THAT(mutatedForms("A = (A * B) * C;"), ElementsAre("C * (A * B)", "(B * A)"));
    EXPECT_THAT(mutatedForms("v *= A; A *= B * x;"), ElementsAre("v = A * v", "A = (B * x) * A"));
}

TEST(MutationOperators, LeaveAProductThatCommutesOrHasOnlyOneOrder) {
    EXPECT_THAT(mutatedForms("A = A * A; A = x * A; A = A * mat3(x); v = N * w; N = A * N;"), IsEmpty());
    EXPECT_THAT(mutatedForms("w = mat2(1, 2, 2, 3) * w;"), Not(Contains(HasSubstr("w *"))));
    EXPECT_THAT(mutatedForms("w = mat2(1, 2, 4, 3) * w;"), Contains(HasSubstr("w *")));
}

TEST(MutationOperators, MoveTheBoundaryOfAComparisonOfIntegers) {
    EXPECT_THAT(mutatedForms("b = i < n; b = i >= n; b = x < y;"),
                ElementsAre("i >= n", "i <= n", "i < n", "i > n", "x >= y"));
    EXPECT_THAT(mutatedForms("b = any(lessThan(p, q));"), Contains("lessThanEqual(p, q)"));
}

TEST(MutationOperators, LeaveTheBoundaryOfAMinimumOrAnAbsoluteValue) {
    for (const char* code :
         {"i = i < n ? i : n;", "if (i < n) { i = n; }", "if (i < n) return n;", "i = i < 0 ? -i : i;"})
        EXPECT_THAT(mutatedForms(code), AllOf(Not(IsEmpty()), Not(Contains(HasSubstr("<="))))) << code;
}

TEST(MutationOperators, SwapArgumentsWhoseOrderMatters) {
    EXPECT_THAT(mutatedForms("v = cross(u, v); x = step(x, y); v = step(x, v); x = pow(x, x);"),
                ElementsAre("(u)", "cross(v, u)", "(x)", "step(y, x)", "(v)", "(x)"));
    EXPECT_THAT(mutatedForms("x = length(cross(u, v)); v = mix(u, v, 0.5);"), Not(Contains(HasSubstr("(v, u"))));
}

TEST(MutationOperators, ReadAWrongComponentAndTakeTheOtherBranch) {
    EXPECT_THAT(mutatedForms("w = v.xz; w = v.xy; w = w.xy; v.z = u.r;"),
                ElementsAre("w = v.xy", "w = v.xz", "w = w.xx", "v.z = u.g"));
    EXPECT_THAT(mutatedForms("x = b ? x : y; if (b && b) x = y; if (!b) x = y;"),
                ElementsAre("!b", "!(b && b)", "b || b", "b"));
}

TEST_F(Runner, OnlyATestWithMatricesThatDoNotCommuteCatchesTheirOrder) {
    const auto withMatrices = [&](const std::string& body) {
        return whole("a.vert", "uniform mat2 a, b; in vec2 p; out vec2 q; void main() { q = a * b * p; }",
                     "p = vec2(1, 2); " + body);
    };
    EXPECT_THAT(
        ending(1, withMatrices("a = b = mat2(2); RUN_SHADER(); EXPECT_EQ(q, 4.0 * p);"), "--mutate --min-score 1"),
        HasSubstr("a.vert:1: not caught: a * b  ->  b * a\n"));
    expectPass(withMatrices("a = mat2(0, 1, -1, 0); b = mat2(3, 0, 0, 1); RUN_SHADER(); EXPECT_EQ(q, vec2(-2, 3));"),
               "--mutate --min-score 1");
}

} // namespace
} // namespace shadelab::tests
