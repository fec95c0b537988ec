#pragma once

#include <shadelab/glsl/expression_checker.hpp>

namespace shadelab::glsl {

/// Binds names and works out types, item by item. Every name gets a code of its own, so that no dialect's keywords,
/// scopes or built-in functions matter afterwards. Throws SourceError.
class Checker {
public:
    Checker(Module& module, CheckOptions options);

    /// What is added after this may hide the names so far.
    void endBuiltIns() { scopes_.open(); }

    void add(Statement item);

    /// Adds a function that returns the expression, which may use these parameters.
    const Function& addFunctionOf(Expression value, std::span<const Member> parameters);

    /// Checks an expression as if it stood at the top level.
    void check(Expression& expression) { expressions_.check(expression); }

private:
    void check(Statement& statement);
    void checkFunction(Statement& statement);
    void checkBody(Statement& statement, Function& function);
    void checkJump(Statement& statement);
    void checkDeclaration(Statement& statement);
    void recordWorkGroupSize(const Declaration& declaration);
    void define(const Declaration& declaration, const Type& base, Declarator& declarator, Statement& sequence);
    Variable& declare(Variable variable);
    Type baseOf(Declaration& declaration, bool inBuffer);
    Type typeOf(const Type& base, std::vector<Expression> sharedSizes, Declarator& declarator, bool inBuffer);
    std::string codeFor(const std::string& name, const Type& type = {});

    Module& module_;
    CheckOptions options_;
    Scopes scopes_;
    ExpressionChecker expressions_{scopes_, options_};
    const Function* function_ = nullptr; ///< that is being checked
    bool inTest_ = false;
    std::size_t globalNames_ = 0;
    std::size_t localNames_ = 0;
};

} // namespace shadelab::glsl
