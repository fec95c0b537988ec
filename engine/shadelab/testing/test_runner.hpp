#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/testing/log.hpp>
#include <shadelab/testing/test_textures.hpp>

#include <array>

namespace shadelab::testing {

/// Each message starts with `file:line`.
struct TestResult {
    std::vector<std::string> failures{};
    std::vector<std::string> prints{};
    std::vector<std::string> warnings{};
    std::vector<std::uint64_t> hits{}; ///< for each of the file's coverage points, the cases that reached it
    std::string error{};               ///< why it could not be compiled

    static auto members(auto& self) {
        return std::tie(self.failures, self.prints, self.warnings, self.hits, self.error);
    }
};

struct RunOptions {
    std::uint32_t seed = 1;
    bool strict = false;
    bool coverage = false;
};

/// Runs a file's tests in the current context. Each of these throws an InputError if the test does not compile.
class TestRunner {
public:
    /// `chosen` are the tests that will be asked for, in order; plain ones are compiled several to a program.
    TestRunner(const TestFile& file, TestTextures& textures, std::vector<std::size_t> chosen,
               const RunOptions& options);

    TestResult run(std::size_t test);

    /// Stops at the first failure, and does not explain it.
    bool passes(std::size_t test);

    struct Log {
        std::vector<LogRecord> records; ///< good until the next log is asked for
        bool finished = true;
        const LogSite* longLoop = nullptr;
    };

    /// With `literals`, those stand for the test's own.
    Log logOf(std::size_t test, std::uint32_t ofCase, std::span<const std::uint32_t> literals = {});

    /// Is told what share of a property's cases has run.
    std::function<void(double)> onProgress = [](double) {};

private:
    struct Compiled {
        TestProgram source;
        gl::Program program;
    };

    struct Tally {
        std::uint64_t expectations = 0;
        std::uint32_t failedCases = 0;
        std::uint32_t failuresOfCase = 0;
        std::optional<std::uint32_t>
            caseToReport; ///< the first that fails or does not finish; else the first with a note
        bool finished = true;
    };

    Compiled& programFor(std::size_t test, Report report);
    std::vector<glm::uvec4> draw(const Compiled& compiled, std::size_t test, std::uint32_t firstCase,
                                 std::uint32_t count, bool sameCase);
    Tally count(std::size_t test, bool untilFailure);
    void explain(std::size_t test, const Tally& tally, TestResult& result);
    std::vector<std::uint64_t> countHits(std::size_t test);

    const TestFile& file_;
    TestTextures& textures_;
    std::vector<std::size_t> chosen_;
    RunOptions options_;
    ProgramOptions driver_ = optionsForDriver();
    std::size_t points_;
    glsl::ShaderText vertexShader_ = gl::everyPixelShader();
    std::array<std::vector<Compiled>, 3> compiled_; ///< for each kind of report
    std::optional<gl::Target> target_;
    gl::Buffer storage_;
};

} // namespace shadelab::testing
