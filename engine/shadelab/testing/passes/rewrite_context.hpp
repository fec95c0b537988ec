#pragma once

#include <shadelab/testing/passes/generated_functions.hpp>
#include <shadelab/testing/test_program.hpp>

#include <fmt/format.h>

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab::testing {

using glsl::Expression;
using glsl::Statement;
using glsl::Variable;

/// The state that the passes share while they rewrite the functions of one program.
///
/// Passes write new code as GLSL text in `Code` nodes, where `$0`, `$1` and so on stand for the node's operands. Code
/// that is inserted into an expression is sequenced with the comma operator, so the user's order of evaluation is kept.
struct RewriteContext {
    // What is known before the first pass runs.
    const TestFile& file;
    const ProgramOptions& options;
    std::vector<std::size_t> bindings{};                  ///< the texture bindings in force, as indices into the file's
    std::set<const Variable*> variablesWithDerivatives{}; ///< those that any SET_SLOPES names
    std::set<const Variable*> assignedGlobals{};          ///< those that any function or test writes
    const Variable* fragCoord = nullptr;                  ///< the `gl_FragCoord` that tests can assign
    glsl::Function initialiseGlobals{.code = "sl_initialiseGlobals", .result = {Type::Base::Void}};
    glsl::Function runShader{.name = "RUN_SHADER", .code = "sl_runShader", .result = {Type::Base::Void}};

    // The function, or the step of a test, that is being rewritten.
    Statement* function = nullptr;
    std::vector<std::uint32_t> literals{}; ///< the bits of the step's literals that have been moved into the script
    std::size_t sitesBeforeStep = 0;

    // What the passes add to the program.
    GeneratedFunctions generated{};
    std::map<std::string, Type> globals{};
    std::set<std::string> preciseGlobals{};
    std::set<const glsl::Function*> opaqueFunctions{}; ///< those that test code calls through a wrapper
    std::uint32_t hiddenComponents = 0;
    std::vector<LogSite> sites{};
    std::vector<Expression> derivatives{}; ///< the calls that divergence_checks.cpp keeps a record of
    std::vector<SamplerUse> samplers{};
    std::vector<CoveragePoint> points{};
    std::set<std::string> runtimeFiles{}; ///< the optional files of shaders/testing that are needed, without `.glsl`

    [[nodiscard]] bool inTest() const { return function->kind == Statement::Kind::Test; }
    /// Whether the runner wrote the current function, as it does those that initialise the globals and run the shader.
    [[nodiscard]] bool inGeneratedFunction() const { return !file.calls.contains(function->function); }
    [[nodiscard]] bool inTestCode() const { return file.isTestCode(*function->function); }

    /// Whether a statement of the current function is test code. In a generated function, only the definitions of the
    /// test file's own globals are.
    [[nodiscard]] bool isTestCode(const Statement& statement) const;

    /// Declares a new local variable in the current function, and returns its name.
    [[nodiscard]] std::string temporary(const Type& type) const;

    /// Evaluates each operand once, into a temporary. Returns `t0 = $0, t1 = $1, ` and appends the
    /// temporaries to `names`.
    std::string spillOperands(std::span<const Type> types, std::vector<std::string>& names) const;

    /// Registers a site and returns its number as a GLSL expression. In a test that is relative to the step, so that
    /// steps on different lines can share their code. A program that does not log has no use for a Place, and gets 0.
    std::string addSite(LogSite site);

    /// A GLSL expression that counts the site's event if the condition is true. In a program that logs, it also logs
    /// the site with the values. For a check that `--allow` has turned off, it does nothing.
    std::string report(LogSite site, std::string_view condition, std::span<const std::string> values = {});
};

/// Replaces the node with code in which `$0` is the original node.
void wrapInCode(Expression& node, std::string text);

/// Replaces the node with code in which `$0`, `$1` and so on are the original node's operands.
void replaceWithCode(Expression& node, std::string text);

/// An expression and a statement that print as the given GLSL.
Expression codeOf(std::string text);
Statement statementOf(std::string text, std::vector<Expression> operands = {});

/// The definition of a generated variable with the same type and lifetime as one of the user's.
Statement companionOf(const Statement& definition, std::string name);

/// These replace a statement with a sequence of two, which opens no scope.
void addBefore(Statement& statement, Statement first);
void addAfter(Statement& statement, Statement last);

/// Whether the node is a variable, a member, a swizzle or an indexed element.
bool isAccessPath(const Expression& node);

} // namespace shadelab::testing
