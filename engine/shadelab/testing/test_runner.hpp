#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/testing/branch_depth.hpp>
#include <shadelab/testing/log.hpp>
#include <shadelab/testing/test_textures.hpp>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

namespace shadelab::testing {

/// The result of one test, which has passed if it has no failures and no error. Each message starts with `file:line`.
struct TestResult {
    std::vector<std::string> failures{};
    std::vector<std::string> prints{};
    std::vector<std::string> warnings{};
    std::vector<std::uint64_t> hits{}; ///< for each of the file's coverage points, the cases that reached it
    std::string error{};               ///< why the test could not be compiled

    static auto members(auto& self) {
        return std::tie(self.failures, self.prints, self.warnings, self.hits, self.error);
    }
};

struct RunOptions {
    std::uint32_t seed = 1;
    bool strict = false;
    AllowedChecks allowed{};
    bool coverage = false;
    bool trace = false;
    bool mediump = false;
};

/// Runs a file's tests in the current OpenGL context. Each method throws an InputError if the test does not compile,
/// and so does the constructor if the file needs a feature that the driver lacks.
///
/// A test first runs in a program that only counts failures. Only if there is something to report is a second program
/// compiled, which runs one case again and logs the details.
class TestRunner {
public:
    /// `chosen` lists the tests that will be run, in ascending order, so that several can be compiled into one program.
    TestRunner(const TestFile& file, TestTextures& textures, std::vector<std::size_t> chosen,
               const RunOptions& options);

    TestResult run(std::size_t test);

    /// A quicker `run` for mutants, which stops at the first failure and produces no messages.
    bool passes(std::size_t test);

    struct Log {
        std::vector<LogRecord> records; ///< these point to sites that are valid until the next call of `logOf`
        bool finished = true;
        bool truncated = false;
        const LogSite* longLoop = nullptr; ///< the loop to blame if the case did not finish
    };

    /// Runs one case and returns its log. `literals`, if given, replace those of the test's first step from then on.
    Log logOf(std::size_t test, std::uint32_t ofCase, std::span<const std::uint32_t> literals = {});

    /// Called with the fraction of a property's cases that have run.
    std::function<void(double)> onProgress = [](double) {};

private:
    struct Compiled {
        TestProgram source;
        gl::Program program;
    };

    /// The totals of a test's cases.
    struct Tally {
        std::uint64_t expectations = 0;
        std::uint32_t failedCases = 0;
        /// The first case that does not finish, or else the first that fails, or else the first that prints or warns.
        std::optional<std::uint32_t> caseToReport;
        std::uint32_t failuresOfCase = 0; ///< how many failures that case has
        std::uint32_t firstFailure = 0;   ///< the site of the first of them
        bool finished = true;

        /// Adds one case, given its cell of a `Report::Counts` program.
        void add(std::uint32_t number, const glm::uvec4& counts);
    };

    [[nodiscard]] Compiled compile(std::size_t test, Report report, bool traces = false) const;
    Compiled& programFor(std::size_t test, Report report);
    Log readLogOf(const Compiled& compiled, std::size_t test, std::uint32_t ofCase);
    /// Draws `count` cells and returns them. They run consecutive cases, or with `sameCase` all run `firstCase`.
    std::vector<glm::uvec4> draw(const Compiled& compiled, std::size_t test, std::uint32_t firstCase,
                                 std::uint32_t count, bool sameCase);
    Tally countCases(std::size_t test, bool untilFailure);
    Tally count(std::size_t test, bool untilFailure);
    void explain(std::size_t test, const Tally& tally, TestResult& result);
    std::vector<std::uint64_t> countHits(std::size_t test);

    const TestFile& file_;
    TestTextures& textures_;
    std::vector<std::size_t> chosen_;
    RunOptions options_;
    ProgramOptions driver_ = optionsForDriver();
    std::size_t points_; ///< how many coverage points are measured
    glsl::ShaderText vertexShader_ = gl::fullscreenVertexShader();
    std::array<std::vector<Compiled>, 3> compiled_; ///< for each kind of report
    std::optional<gl::Target> target_;
    gl::Buffer storage_;
    ScriptStorage script_;
    BranchDepths depths_{file_};
    std::set<std::size_t> unsplit_; ///< the long tests that must be compiled alone and in one piece
};

} // namespace shadelab::testing
