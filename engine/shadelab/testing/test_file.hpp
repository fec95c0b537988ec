#pragma once

#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/glsl/syntax.hpp>
#include <shadelab/testing/expectations.hpp>

#include <optional>

namespace shadelab::testing {

using glsl::Tokens;
using glsl::TokenSpan;

struct TestCase {
    std::string name;
    glsl::Origin origin;
    std::optional<std::uint32_t> cases; ///< a property's; a plain test has none
    Tokens code;                        ///< the function `sl_testN`, for test N of the file
};

/// A call of an expectation or a generator. The log names it by its index.
struct Site {
    glsl::Origin origin;
    const Expectation* expectation = nullptr; ///< null for a generator
    std::vector<std::string> arguments;       ///< for a generator, the whole call
};

struct TextureUse {
    std::string uniform;
    std::string type;
    Path file; ///< empty for a sampler that no pragma feeds
    glsl::Origin origin;
};

/// A `*.test.glsl` file, rewritten into parts from which programs are put together.
struct TestFile {
    glsl::Shader shared; ///< all but the tests
    std::string builtIns;
    std::string resets;
    std::vector<TestCase> tests;
    std::vector<Site> sites;
    std::vector<TextureUse> textures;
    std::vector<glsl::Origin> lines; ///< whose running is counted, in the order of their bits
};

/// Throws an InputError that names the file and line.
TestFile parseTestFile(const glsl::SourceFile& source, const glsl::PreprocessorOptions& options, bool coverage);

enum class Report {
    Counts, ///< expectations, failures, whether it finished
    Log,    ///< the generators' values and the failures
    Lines,  ///< 128 bits of coverage
};

/// A fragment shader that runs whichever of these tests `sl_test` names.
glsl::ShaderText testProgram(const TestFile& file, std::span<const std::size_t> tests, Report report);

/// The file's shared code with what it needs before it, and with `main` after it.
glsl::ShaderText programWith(const TestFile& file, TokenSpan main, bool logging);

} // namespace shadelab::testing
