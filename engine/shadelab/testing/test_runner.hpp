#pragma once

#include <shadelab/gl/program.hpp>
#include <shadelab/gl/target.hpp>
#include <shadelab/testing/test_file.hpp>

namespace shadelab::testing {

struct TestResult {
    std::vector<std::string> failures;   ///< each a message that starts with `file:line`
    std::vector<std::uint64_t> lineHits; ///< for each of the file's counted lines, the cases that ran it
};

/// The textures that a file's pragmas name, on their units. Samplers that none feeds read as black.
class TestTextures {
public:
    explicit TestTextures(const TestFile& file);

    void bind(const gl::Program& program) const;

private:
    std::vector<std::pair<std::string, gl::Texture>> textures_;
};

/// Runs a file's tests in the current context.
class TestRunner {
public:
    /// `chosen` are the tests that will be asked for; plain ones are compiled several to a program.
    TestRunner(const TestFile& file, std::vector<std::size_t> chosen, std::uint32_t seed);

    /// Throws an InputError if the test does not compile.
    TestResult run(std::size_t test);

private:
    const gl::Program& programFor(std::size_t test, Report report);
    std::vector<glm::uvec4> draw(const gl::Program& program, std::size_t test, std::uint32_t firstCase,
                                 std::uint32_t count, bool sameCase);
    std::vector<std::string> explain(std::size_t test, std::uint32_t failingCase);
    std::vector<std::uint64_t> countLines(std::size_t test);

    struct Compiled {
        std::vector<std::size_t> tests;
        std::optional<gl::Program> program;
    };

    const TestFile& file_;
    std::vector<std::size_t> chosen_;
    std::uint32_t seed_;
    glsl::ShaderText vertexShader_ = gl::everyPixelShader();
    TestTextures textures_;
    std::array<Compiled, 3> compiled_; ///< the latest for each kind of report
    std::optional<gl::Target> target_;
};

} // namespace shadelab::testing
