#pragma once

#include <shadelab/testing/passes/generated_functions.hpp>
#include <shadelab/testing/test_program.hpp>

#include <fmt/format.h>

namespace shadelab::testing {

using glsl::Expression;
using glsl::Statement;
using glsl::Variable;

/// What the passes share while they rewrite the functions of one program.
struct RewriteContext {
    const TestFile& file;
    const ProgramOptions& options;
    std::vector<std::size_t> bindings{};
    std::set<const Variable*> variablesWithDerivatives{};
    const Variable* fragCoord = nullptr;
    glsl::Function initialiseGlobals{.code = "sl_initialiseGlobals", .result = {Type::Base::Void}};
    glsl::Function runShader{.name = "RUN_SHADER", .code = "sl_runShader", .result = {Type::Base::Void}};

    Statement* function = nullptr;         ///< that is being rewritten
    std::vector<std::uint32_t> literals{}; ///< of the test that is

    GeneratedFunctions generated{};
    std::map<std::string, Type> globals{};
    std::vector<LogSite> sites{};
    std::vector<SamplerUse> samplers{};
    std::vector<CoveragePoint> points{};
    std::set<std::string> runtimeFiles{}; ///< of shaders/testing

    [[nodiscard]] bool inTest() const { return function->kind == Statement::Kind::Test; }
    [[nodiscard]] bool inTestCode() const { return file.isTestCode(*function->function); }

    /// A new variable of the function.
    [[nodiscard]] std::string temporary(const Type& type) const;

    /// Puts each operand into a temporary. Returns `t0 = $0, t1 = $1, ` and adds their names.
    std::string spillOperands(std::span<const Type> types, std::vector<std::string>& names) const;

    /// The site's number, as GLSL. Only a log needs it, so elsewhere all are alike.
    std::string addSite(LogSite site);

    /// Code that counts or logs the site, with its values, if the condition holds.
    std::string report(LogSite site, std::string_view condition, std::span<const std::string> values = {});
};

/// Puts the node within code of ours, as its `$0`.
void wrapInCode(Expression& node, std::string text);

/// Makes the node into code of ours, over the same operands.
void replaceWithCode(Expression& node, std::string text);

Expression codeOf(std::string text);
Statement statementOf(std::string text, std::vector<Expression> operands = {});

/// A definition of a variable of ours that goes with the user's.
Statement companionOf(const Statement& definition, std::string name);

void addBefore(Statement& statement, Statement first);
void addAfter(Statement& statement, Statement last);

bool isAccessPath(const Expression& node);

} // namespace shadelab::testing
