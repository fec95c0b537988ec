#pragma once

// From a checked test file to one fragment shader. Each pixel, or each block of 2 by 2, runs one case of one test.

#include <shadelab/testing/test_file.hpp>

namespace shadelab::testing {

/// What the program's pixels hold.
enum class Report {
    Counts,   ///< expectations, failures, whether it finished, and whether the log has more to say
    Log,      ///< one case's records, four words to a pixel
    Coverage, ///< 128 of its bits
};

struct ProgramOptions {
    Report report = Report::Counts;
    bool strict = false;
    int version = 410;                  ///< the latest that the driver takes
    std::set<std::string> extensions{}; ///< that it has
    bool hasStorageBuffers = false;     ///< shader storage buffers, from OpenGL 4.3 on
};

/// A place that writes to the log, or that the log names, by its index.
struct LogSite {
    enum class Kind { Expectation, Fault, Print, Warning, Input, Place };

    Kind kind = Kind::Place;
    glsl::Origin origin{};
    std::string text{};
    std::vector<std::string> labels{}; ///< of its values
    std::vector<glsl::Type> types{};
    bool inFunction = false; ///< so its record has the calls that led there
};

struct SamplerUse {
    std::string uniform;
    glsl::SamplerType type;
    std::optional<std::size_t> binding; ///< with none it is black
};

struct TestProgram {
    /// Tests that differ only in their literals share their code.
    struct Entry {
        int body = 0;
        std::vector<std::uint32_t> literals;
    };

    glsl::ShaderText text;
    std::map<std::size_t, Entry> tests;
    std::vector<LogSite> sites;
    std::vector<SamplerUse> samplers;
    std::size_t bufferBytes = 0; ///< of storage that each pixel needs, zeroed, at binding 0
    int cellSize = 1;            ///< the pixels across that a case takes: 2 where slopes matter
};

/// For the first of these tests, and as many of the others as can share a program with it.
TestProgram testProgram(const TestFile& file, std::span<const std::size_t> tests, const ProgramOptions& options);

/// Draws the bits of a texture's expression at `sl_atFromPixel` times the pixel; with `sl_test` 1, whether it finished.
TestProgram texelProgram(const TestFile& file, const TextureBinding& binding, ProgramOptions options);

/// A line that can run; or, with a `fork`, one way that its `fork`th condition can go.
struct CoveragePoint {
    glsl::Origin origin;
    std::optional<int> decision{};
    int branch = 0;
};

/// In the order of their bits.
std::vector<CoveragePoint> coveragePointsOf(const TestFile& file);

} // namespace shadelab::testing
