#pragma once

// Compiles a checked test file into one fragment shader. A cell of the picture, which is one pixel or a quad of 2 by 2,
// runs one case of one test.

#include <shadelab/testing/script.hpp>
#include <shadelab/testing/strict_checks.hpp>
#include <shadelab/testing/test_file.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace shadelab::testing {

/// What a program writes to its cells, each of which holds four 32-bit words.
enum class Report {
    Counts,   ///< per case: expectations reached, failures, the first failure's site, and the flags below
    Log,      ///< every cell runs the same case, and returns its own four words of that case's log
    Coverage, ///< per case: a bit for each of `coverageBitsPerDraw` coverage points
};

inline constexpr std::uint32_t finishedFlag = 1;
inline constexpr std::uint32_t messagesFlag = 2; ///< the case printed or warned

inline constexpr std::size_t coverageBitsPerWord = 32;
inline constexpr std::size_t coverageBitsPerDraw = 4 * coverageBitsPerWord;

/// The cells that a logged call stack takes, at four calls each. It is the length of `sl_callStack` in log.glsl.
inline constexpr int callStackCells = 4;

struct ProgramOptions {
    Report report = Report::Counts;
    bool strict = false;
    AllowedChecks allowed{};
    bool mediump = false;
    bool traces = false; ///< a log has every assignment
    bool splitsLongTests = true;
    int version = 410;                  ///< the latest GLSL version that the driver accepts
    std::set<std::string> extensions{}; ///< the driver's extensions
    bool hasStorageBuffers = false;     ///< from OpenGL 4.3 on
};

/// A place in the source that the log can refer to. The shader logs only the site's number and its
/// values, and the text stays on the host.
struct LogSite {
    enum class Kind {
        Expectation,
        Fault, ///< an error found at run time, such as undefined behaviour under `--strict`
        Print,
        Warning,
        Input, ///< a value drawn from a generator
        Assignment,
        Place, ///< a call or a loop, which other records refer to
    };

    Kind kind = Kind::Place;
    glsl::Origin origin{};
    std::string text{};
    std::vector<std::string> labels{};  ///< a label for each logged value
    std::vector<glsl::Type> types{};    ///< the type of each logged value
    std::optional<StrictCheck> check{}; ///< for a fault that only `--strict` looks for
    bool inFunction = false;            ///< its records include the call stack, since it is not directly in a test

    [[nodiscard]] bool isFailure() const { return kind == Kind::Expectation || kind == Kind::Fault; }
};

/// Sites are numbered from 1. Returns null for 0, which means no site, and for a number that is out of range.
inline const LogSite* findSite(std::span<const LogSite> sites, std::uint32_t number) {
    return number >= 1 && number <= sites.size() ? &sites[number - 1] : nullptr;
}

/// A sampler uniform of the generated program.
struct SamplerUse {
    std::string uniform;
    glsl::SamplerType type;
    std::optional<std::size_t> binding; ///< an index into `TestFile::bindings`; empty for a black texture
};

struct TestProgram {
    glsl::ShaderText text;
    std::map<std::size_t, Script> tests; ///< by index into `TestFile::tests`
    std::set<std::size_t> longTests;     ///< those that have a step for each expectation
    ScriptLayout scriptLayout;
    std::vector<LogSite> sites;
    std::vector<SamplerUse> samplers;
    std::size_t bufferBytes = 0; ///< the zeroed storage that each pixel needs in the buffer at binding 0
    int cellSize = 1;            ///< a cell's width and height in pixels: 2 if derivatives are needed
};

/// A program for the first of these tests, and for as many of the others as can share it.
TestProgram testProgram(const TestFile& file, std::span<const std::size_t> tests, const ProgramOptions& options);

/// A program that evaluates a texture's expression at `sl_atFromPixel` times the pixel's position, and writes the
/// texel's bits. With `sl_test` set to 1, it writes whether the expression's loops finished instead.
TestProgram texelProgram(const TestFile& file, const TextureBinding& binding, ProgramOptions options);

/// A line that can be executed, or one branch of a decision (an `if`, a `?:`, a loop's condition or a `switch`).
struct CoveragePoint {
    glsl::Origin origin;
    std::optional<int> decision{}; ///< which of the line's decisions, from 0; empty for the line itself
    int branch = 0;
};

/// The file's coverage points, in the order of their bits.
std::vector<CoveragePoint> coveragePointsOf(const TestFile& file);

} // namespace shadelab::testing
