#pragma once

#include "testing/runner_fixture.hpp"

#include <string>
#include <vector>

namespace shadelab::tests {

/// Runs many small pieces of GLSL as the tests of one file, which is far quicker than a run for each.
class StrictRunner : public Runner {
protected:
    /// Each body is that of a function of `float x` and `vec2 uv`, on a line of its own in `f.glsl`. A test calls it
    /// after `setUp`. Returns the output of the run.
    std::string runEach(const std::vector<std::string>& bodies, const std::string& setUp, int status) {
        std::string library = declarations + "\n";
        std::string tests = "#include \"f.glsl\"\n" + pragmas + "\n";
        for (std::size_t i = 0; i < bodies.size(); ++i) {
            library += fmt::format("float f{}(float x, vec2 uv) {{ {} }}\n", i, bodies[i]);
            tests += fmt::format(
                "TEST(t{0}) {{ float x = 0.0; vec2 uv = vec2(0); {1} f{0}(x, uv); EXPECT_TRUE(true); }}\n", i, setUp);
        }
        folder.write("f.glsl", library);
        return ending(status, tests, "--strict");
    }

    /// Expects each body to pass after `good`, and after `bad` to fail the named check on its own line.
    void expectFaults(const std::vector<std::string>& bodies, const std::string& good, const std::string& bad,
                      const std::string& check) {
        runEach(bodies, good, 0);
        const std::string output = runEach(bodies, bad, 1);
        for (std::size_t i = 0; i < bodies.size(); ++i) {
            const std::size_t failure = output.find(fmt::format("f.glsl:{}: Failure", i + 2));
            EXPECT_NE(failure, std::string::npos) << bodies[i];
            if (failure == std::string::npos) continue;
            EXPECT_EQ(output.find("--allow ", failure), output.find("--allow " + check + "\n", failure)) << bodies[i];
        }
    }

    std::string declarations; ///< one line
    std::string pragmas;
};

} // namespace shadelab::tests
