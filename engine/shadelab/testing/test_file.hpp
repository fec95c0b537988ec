#pragma once

#include <shadelab/glsl/linking.hpp>
#include <shadelab/testing/call_graph.hpp>
#include <shadelab/testing/texture_binding.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace shadelab::testing {

/// A TEST or a PROPERTY.
struct TestCase {
    std::string name;
    glsl::Origin origin;
    std::optional<std::uint32_t> cases; ///< how many cases a property runs; empty for a TEST
    std::size_t item = 0;               ///< its index in `Module::items`
};

/// A shader that RUN_SHADER() runs.
struct EntryPoint {
    const glsl::Function* main = nullptr;
    IncludedShader shader{}; ///< it has no files if `main` is not from an `#include_shader`
};

/// A `*.test.glsl` file, parsed and type-checked.
struct TestFile {
    /// Throws SourceError, or an InputError if two shaders do not link.
    explicit TestFile(TestSource text);

    /// Whether the function belongs to the tests rather than to the code under test. That is so if the runner generated
    /// it, if it is in the test file, or if it uses an intrinsic and is not part of the `#include_shader`.
    [[nodiscard]] bool isTestCode(const glsl::Function& function) const;

    /// Whether it is the `main` that the runner generates for a Shadertoy shader.
    [[nodiscard]] bool isGeneratedMain(const glsl::Function* function) const {
        return std::ranges::any_of(pipeline,
                                   [&](const EntryPoint& one) { return one.shader.shadertoy && one.main == function; });
    }

    [[nodiscard]] const FunctionSummary& summaryOf(std::size_t test) const {
        return calls.at(module.items[tests[test].item].function);
    }
    /// The expression's source text, for messages.
    [[nodiscard]] std::string spell(const glsl::Expression& expression) const;

    TestSource source;
    glsl::Module module;
    std::vector<TestCase> tests;
    std::vector<TextureBinding> bindings;
    std::vector<EntryPoint> pipeline;    ///< no shader, one, or a vertex and then a fragment shader
    std::vector<glsl::Varying> varyings; ///< what the first of two shaders passes to the second
    CallGraph calls;
    std::vector<std::string> warnings;
};

/// Preprocesses, parses and checks a test file, and validates its `#include_shader` with glslang. Throws an InputError
/// that names the file and line.
TestFile parseTestFile(const glsl::SourceFile& file, glsl::PreprocessorOptions options);

} // namespace shadelab::testing
