#include <shadelab/testing/test_file.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shadelab::testing {
namespace {

/// Only what the code calls: the compiler takes its time over each function.
std::string supportFor(const TestFile& file, TokenSpan code, bool logging) {
    std::set<std::string_view> used;
    for (const glsl::SourceToken& token : code) {
        if (token.text.starts_with("sl_")) used.insert(token.text);
    }
    std::string support = readFile("shader:/testing/runtime.glsl") + file.builtIns;
    if (logging) support += logOverloads();
    for (const std::string_view name : used) {
        if (name.starts_with("sl_EXPECT_")) support += expectationOverloads(*findExpectation(name.substr(10)), logging);
    }
    if (used.contains("sl_drawn")) {
        support += readFile("shader:/testing/generators.glsl");
        for (const char* type : {"float", "int", "uint", "bool", "vec2", "vec3", "vec4"}) {
            support += fmt::format("{0} sl_drawn(uint site, {0} a) {{ {1} return a; }}\n", type,
                                   logging ? "sl_put(site); sl_log(a);" : "");
        }
        support +=
            "void sl_start() { sl_state = sl_hash(sl_seed ^ sl_hash(sl_firstCase + sl_caseStep * sl_pixel())); }\n";
    } else {
        support += "void sl_start() {}\n";
    }
    // The comma operator takes no void call.
    if (used.contains("sl_runShader"))
        support += "void sl_shaderMain(); void sl_restart(); bool sl_runShader() { sl_running = true; sl_restart(); "
                   "sl_shaderMain(); sl_running = false; return true; }\n";
    const std::size_t words = 4 * (file.lines.size() / 128 + 1);
    return support + fmt::format("uint sl_lines[{}] = uint[]({});\n", words,
                                 fmt::join(std::vector<std::string>(words, "0u"), ", "));
}

} // namespace

glsl::ShaderText programWith(const TestFile& file, TokenSpan main, bool logging) {
    glsl::Shader program = file.shared;
    append(program.tokens, main);
    const Tokens support = glsl::tokensOf(supportFor(file, program.tokens, logging));
    program.tokens.insert(program.tokens.begin(), support.begin(), support.end());
    return glsl::ShaderText{program};
}

glsl::ShaderText testProgram(const TestFile& file, std::span<const std::size_t> tests, Report report) {
    Tokens code;
    std::string calls;
    for (const std::size_t test : tests) {
        append(code, file.tests[test].code);
        calls += fmt::format("if (sl_test == {0}) sl_test{0}(); ", test);
    }
    constexpr std::array results{
        "uvec4(sl_expectations, sl_failures, sl_loopsStillRun(), sl_turns)",
        "sl_pixel() == 0u ? uvec4(sl_logLength) : sl_logged",
        "uvec4(sl_lines[sl_word], sl_lines[sl_word + 1], sl_lines[sl_word + 2], sl_lines[sl_word + 3])"};
    append(code, fmt::format("void main() {{ sl_start(); {} {} sl_result = {}; }}", file.resets, calls,
                             results.at(static_cast<std::size_t>(report))));
    return programWith(file, code, report == Report::Log);
}

} // namespace shadelab::testing
