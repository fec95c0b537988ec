#pragma once

// These tests run `shadelab test` as a user would.

#include "support/checks.hpp"
#include "support/process.hpp"

#include <fmt/format.h>

namespace shadelab::tests {

class Runner : public ::testing::Test {
protected:
    /// Standard error is in `out` too.
    Finished test(const std::string& glsl, const std::string& options = "") {
        folder.write("a.test.glsl", glsl);
        return run("shadelab test . " + options + " 2>&1", folder);
    }
    void expectPass(const std::string& glsl, const std::string& options = "") {
        const Finished done = test(glsl, options);
        EXPECT_EQ(done.status, 0) << done.out;
    }
    /// Returns what it printed.
    std::string ending(int status, const std::string& glsl, const std::string& options = "") {
        const Finished done = test(glsl, options);
        EXPECT_EQ(done.status, status) << done.out;
        return done.out;
    }

    /// One test of a whole shader, whose body is on line 3.
    std::string whole(const std::string& name, const std::string& shader, const std::string& body,
                      const std::string& pragma = "") {
        folder.write(name, shader);
        return fmt::format("#include_shader \"{}\"\n{}\nTEST(a) {{ {} }}", name, pragma, body);
    }

    Scratch folder;
};

} // namespace shadelab::tests
