#include "testing/runner_fixture.hpp"

#include <shadelab/testing/branch_depth.hpp>
#include <shadelab/testing/test_program.hpp>

namespace shadelab::tests {
namespace {

/// A test of `rows` lines from line 3 on, in each of which `{0}` is the row's number and `{1}` its square.
std::string tableOf(int rows, const char* row, int wrongRow = -1) {
    std::string glsl = "float square(float x) { return x * x; }\nTEST(a) {\n";
    for (int i = 0; i < rows; ++i)
        glsl += fmt::format(fmt::runtime(row), i % 2 == 0 ? i : -i, i * i + (i == wrongRow ? 1 : 0)) + "\n";
    return glsl + "}";
}

TEST(LongTest, CompilesToTheSameProgramHoweverManyRowsItHas) {
    const auto programOf = [](int rows) {
        const std::string glsl =
            tableOf(rows, "{{ float y = square(vec2({0}, 0.5).x); EXPECT_EQ(y, {1}.0); }} "
                          "float row{1} = {0}.0; EXPECT_LE(row{1}, 1e6); EXPECT_EQ(square(row{1}), {1}.0);");
        const testing::TestFile file = testing::parseTestFile({"a.test.glsl", glsl}, {});
        return testProgram(file, std::vector<std::size_t>{0}, {.report = testing::Report::Log}).text.text;
    };
    EXPECT_EQ(programOf(20), programOf(80));
}

TEST_F(Runner, ALongTestReportsTheOneRowThatIsWrong) {
    for (const int rows : {100, 1500}) { // the longer script does not fit in a uniform block
        const std::string out = ending(1, tableOf(rows, "EXPECT_EQ(square({0}.0), {1}.0);", rows - 2));
        EXPECT_THAT(out, AllOf(HasSubstr(fmt::format("a.test.glsl:{}: Failure", rows + 1)),
                               HasSubstr(fmt::format("Left: {}\n", (rows - 2) * (rows - 2)))));
        EXPECT_EQ(out.find("Failure"), out.rfind("Failure"));
    }
}

TEST_F(Runner, ALongTestMayRunItsShaderHundredsOfTimes) {
    std::string body = "{";
    for (int i = 0; i < 300; ++i) body += fmt::format("x = {}.0; RUN_SHADER(); EXPECT_EQ(c, {}.0);\n", i, 2 * i);
    expectPass(whole("a.frag", "in float x; out float c; void main() { c = 2.0 * x; }", body + "}"));
}

TEST(LongTest, RowsThatStoreToDifferentTexelsShareTheirCode) {
    const auto programOf = [](int rows) {
        const std::string glsl =
            "layout(r32i) uniform iimage2D cells;" +
            tableOf(rows, "imageStore(cells, ivec2({0}), ivec4({1})); EXPECT_GE(imageLoad(cells, ivec2({0})).x, 0);");
        return testProgram(testing::parseTestFile({"a.test.glsl", glsl}, {}), std::vector<std::size_t>{0}, {})
            .text.text;
    };
    EXPECT_EQ(programOf(20), programOf(60));
}

TEST_F(Runner, StepsShareVariablesAndConstantsAndStopAtAReturn) {
    std::string glsl = "TEST(a) { const int n = 2, m = n + 1; float sum[m], large[200]; large[199] = sum[n] = 0.0;\n";
    for (int i = 1; i <= 20; ++i)
        glsl += fmt::format("large[199] = sum[m - 1] += 2.0; EXPECT_EQ(sum[n], {}.0);\n", 2 * i);
    expectPass(glsl + "EXPECT_EQ(large[199], 40.0); if (sum[n] > 0.0) return; EXPECT_TRUE(false); }", "--strict");
}

TEST(BranchDepth, CountsElseIfsAndEarlyReturnsThroughCalls) {
    const auto warningFor = [](int chain, int returns) {
        std::string glsl = "int inner(int i) {";
        for (int i = 0; i < returns; ++i) glsl += fmt::format("if (i == {0}) return {0};", i);
        glsl += "return 0; }\nTEST(a) { int i = 1;";
        for (int i = 0; i < chain; ++i) glsl += fmt::format("if (i == {}) ++i; else ", i);
        const testing::TestFile file = testing::parseTestFile({"a.test.glsl", glsl + "EXPECT_EQ(inner(i), 0); }"}, {});
        return testing::BranchDepths{file}.warningFor(0).value_or("");
    };
    EXPECT_EQ(warningFor(70, 0), "");
    EXPECT_EQ(warningFor(0, 70), "");
    EXPECT_THAT(warningFor(100, 0), HasSubstr("a.test.glsl:2: this line is inside about 100 branches"));
    EXPECT_THAT(warningFor(50, 40), HasSubstr("a.test.glsl:1: this line is inside about 90 branches"));
}

TEST_F(Runner, TheLoopsOfOtherTestsDoNotStopALongOne) {
    std::string glsl = "TEST(a) {\n";
    for (int i = 0; i < 400; ++i) glsl += "EXPECT_TRUE(true);\n";
    glsl += "int n = 0; while (n < 62000) ++n; EXPECT_EQ(n, 62000); }\nTEST(b) { int n = 0;\n";
    for (int i = 1; i <= 10; ++i) glsl += fmt::format("while (n < {}) ++n;\n", i);
    expectPass(glsl + "EXPECT_EQ(n, 10); }", "--timeout 200");
}

} // namespace
} // namespace shadelab::tests
