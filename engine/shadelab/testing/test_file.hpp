#pragma once

#include <shadelab/testing/call_graph.hpp>
#include <shadelab/testing/texture_binding.hpp>

namespace shadelab::testing {

struct TestCase {
    std::string name;
    glsl::Origin origin;
    std::optional<std::uint32_t> cases; ///< a property's; a plain test has none
    std::size_t item = 0;               ///< in the module
};

/// A `*.test.glsl` file, parsed and checked.
struct TestFile {
    /// Throws SourceError.
    explicit TestFile(TestSource text);

    /// Whether the function is there to test, and is not what is tested.
    [[nodiscard]] bool isTestCode(const glsl::Function& function) const;

    /// Whether it is the `main` that we give a Shadertoy shader.
    [[nodiscard]] bool isGeneratedMain(const glsl::Function* function) const {
        return source.shadertoy && function == main;
    }

    [[nodiscard]] const FunctionSummary& summaryOf(std::size_t test) const {
        return calls.at(module.items[tests[test].item].function);
    }
    [[nodiscard]] std::string spell(const glsl::Expression& expression) const;

    TestSource source;
    glsl::Module module;
    std::vector<TestCase> tests;
    std::vector<TextureBinding> bindings;
    const glsl::Function* main = nullptr;
    CallGraph calls;
    std::vector<std::string> warnings;
};

/// Has glslang judge its whole shader too. Throws an InputError that names the file and line.
TestFile parseTestFile(const glsl::SourceFile& file, glsl::PreprocessorOptions options);

} // namespace shadelab::testing
