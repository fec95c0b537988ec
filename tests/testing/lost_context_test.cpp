#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

/// Runs on tools/unreliable_egl.cpp, which explains the files that steer it.
class UnreliableDriver : public Runner {
protected:
    UnreliableDriver() {
        folder.write("f.glsl", "float f(float a) { return a * 3.0; }");
        folder.write("a.test.glsl", "#include \"f.glsl\"\nTEST(first) { EXPECT_GT(f(2.0), 0.0); }\n"
                                    "TEST(second) { EXPECT_LT(f(-2.0), 0.0); }"); // too weak to catch any mutant
    }

    std::string output(int status, const std::string& resets, const std::string& options = "",
                       const std::string& variables = "") {
        folder.write("resets", resets);
        const Finished done = run(fmt::format("unset SHADELAB_TEST_GL_DEBUG; {} UNRELIABLE_EGL=$PWD "
                                              "LD_LIBRARY_PATH='{}':$LD_LIBRARY_PATH shadelab test . {} 2>&1",
                                              variables, SHADELAB_UNRELIABLE_EGL, options),
                                  folder);
        EXPECT_EQ(done.status, status) << done.out;
        EXPECT_EQ(folder.read("resets"), "") << "fewer workers were started than expected";
        return done.out;
    }
};

TEST_F(UnreliableDriver, IsAskedForEachVersionFromTheLatestDownWithAndWithoutRobustness) {
    folder.write("fragile", "");
    output(0, "", "", "MESA_GL_VERSION_OVERRIDE=4.1");
    EXPECT_EQ(folder.read("requests"), "4.6 robust\n4.6\n4.5 robust\n4.5\n4.4 robust\n4.4\n4.3 robust\n4.3\n"
                                       "4.2 robust\n4.2\n4.1 robust\n4.1\n");
}

TEST_F(UnreliableDriver, FailsOnlyTheTestThatCausedAReset) {
    EXPECT_THAT(output(1, "g."), AllOf(HasSubstr("a.test.glsl:2: 'first' lost the OpenGL context: it made"),
                                       HasSubstr("OK ] a.second"), Not(HasSubstr("did not finish"))));
}

TEST_F(UnreliableDriver, RunsATestAgainOnceAfterAResetThatItMayNotHaveCaused) {
    output(0, "i.");
    EXPECT_THAT(output(1, "uuu."),
                AllOf(HasSubstr("'first' lost the OpenGL context twice"), HasSubstr("OK ] a.second")));
}

TEST_F(UnreliableDriver, LetsAResetCatchOnlyTheMutantThatCausedIt) {
    EXPECT_THAT(output(0, ".g.", "--mutate"), HasSubstr("\n1 of 2 mutants"));
    EXPECT_THAT(output(0, ".i.", "--mutate"), AllOf(HasSubstr("\n0 of 2 mutants"), Not(HasSubstr("lost"))));
    EXPECT_THAT(output(0, ".uuuu", "--mutate"),
                AllOf(HasSubstr("\n0 of 2 mutants"), HasSubstr("a / 3.0  (it lost the OpenGL context twice")));
}

TEST_F(UnreliableDriver, HasItsResetNoticedEvenIfItDoesNotReportIt) {
    folder.write("fragile", "");
    EXPECT_THAT(output(0, ".g.", "--mutate"), HasSubstr("\n0 of 2 mutants"));
}

} // namespace
} // namespace shadelab::tests
