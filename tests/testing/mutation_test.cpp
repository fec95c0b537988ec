#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

class Mutation : public Runner {
protected:
    Mutation() {
        folder.write("f.glsl", "float f(float a) {\n return a * 3.0;\n}\nfloat g(float a) {\n return max(a, 1.0);\n}");
    }

    std::string glsl = "#include \"f.glsl\"\nTEST(a) { EXPECT_EQ(f(2.0), 6.0); EXPECT_GE(g(5.0), 1.0); }";
};

TEST_F(Mutation, ListsWhatNoTestCatchesAndEndsWithTheScore) {
    EXPECT_THAT(ending(0, glsl, "--mutate --min-score 0.5"),
                ::testing::EndsWith("f.glsl:5: not caught: max(a, 1.0)  ->  min(a, 1.0)\nf.glsl:5: not caught: max(a, "
                                    "1.0)  ->  max(a, 2.0)\n2 of 4 mutants caught\n"));
    ending(1, glsl, "--mutate --min-score 0.6");
}

TEST_F(Mutation, AnyTestFileMayCatchOneAndShardsShareThemOut) {
    folder.write("b.test.glsl", "#include \"f.glsl\"\nTEST(b) { EXPECT_EQ(g(0.0), 1.0); }");
    EXPECT_THAT(ending(0, glsl, "--mutate --shard 1/3"), HasSubstr("2 of 2 mutants"));
    EXPECT_THAT(ending(0, glsl, "--mutate --shard 3/3"), HasSubstr("1 of 1 mutants"));
}

TEST_F(Mutation, CanBeLimitedToFunctionsOrFiles) {
    EXPECT_THAT(ending(0, glsl, "--mutate --mutate-only f"), HasSubstr("\n2 of 2 mutants"));
    EXPECT_THAT(ending(0, glsl, "--mutate --mutate-only 'g*'"), HasSubstr("\n0 of 2 mutants"));
    EXPECT_THAT(ending(0, glsl, "--mutate --mutate-only ./f.glsl"), HasSubstr("\n2 of 4 mutants"));
    EXPECT_THAT(ending(2, glsl, "--mutate --mutate-only other.glsl"), HasSubstr("'other.glsl'"));
}

TEST_F(Mutation, NeedsPassingTestsAndSomethingToChange) {
    EXPECT_THAT(ending(1, glsl + "TEST(b) { EXPECT_TRUE(false); }", "--mutate"), Not(HasSubstr("mutants")));
    EXPECT_THAT(ending(2, "TEST(a) { EXPECT_EQ(1 + 1, 2); }", "--mutate"), HasSubstr("nothing to change"));
}

TEST_F(Runner, CoverageCountsEachWayOfEachCondition) {
    folder.write("f.glsl", "int f(int x) {\n x = x > 0 ? x : 9;\n switch (x) { case 1: return 0; case 2: break; }\n if "
                           "(x > 5) return 1;\n return 2;\n}");
    EXPECT_THAT(ending(0, "#include \"f.glsl\"\nTEST(a) { EXPECT_EQ(f(1), 0); }", "--coverage c.info"),
                HasSubstr("2 of 7 branches"));
    EXPECT_THAT(folder.read("c.info"), HasSubstr("BRDA:2,0,0,1\nBRDA:2,0,1,0\nBRDA:3,0,0,1\nBRDA:3,0,1,0\nBRDA:3,0,2,"
                                                 "0\nBRDA:4,0,0,-\nBRDA:4,0,1,-\nBRF:7\nBRH:2\n"));
}

TEST_F(Runner, NanIsNoScoreToReach) {
    EXPECT_THAT(ending(2, "TEST(a) { EXPECT_TRUE(true); }", "--mutate --min-score nan"), HasSubstr("nan"));
}

TEST_F(Runner, AWorkerThatIsKilledCatchesNoMutant) {
    // The report is written between the tests and the mutants, so the worker that is killed is running mutants.
    folder.write("f.glsl", "int f(int n) { int s = 0; for (int i = 0; i < n; ++i) s += i * 2 + 1; return s; }");
    folder.write("a.test.glsl", "#include \"f.glsl\"\nTEST(a) { EXPECT_EQ(f(3), 9); }");
    const Finished done = run(R"(shadelab test . --mutate --junit done.xml &
        until [ -e done.xml ] && kill -KILL $(grep -l "^PPid:.$!$" /proc/*/status | cut -d/ -f3); do
            kill -0 $! || break
        done 2> /dev/null
        wait $!)",
                              folder);
    EXPECT_EQ(done.status, 3) << done.out;
    EXPECT_THAT(done.err, HasSubstr("was killed from outside"));
    EXPECT_THAT(done.out, Not(HasSubstr("mutants caught")));
}

} // namespace
} // namespace shadelab::tests
