#pragma once

#include <shadelab/glsl/expression_checker.hpp>

#include <span>
#include <string>
#include <vector>

namespace shadelab::glsl {

/// Semantic analysis: resolves names and infers types, one top-level item at a time. Every declaration is given a
/// unique mangled name, its `code`, so that later stages need not care about any dialect's keywords, scopes or built-in
/// functions. Throws SourceError.
class Checker {
public:
    Checker(Module& module, CheckOptions options);

    /// Opens the file's global scope, whose names may shadow the built-in ones that have been added so far.
    void endBuiltIns() { scopes_.open(); }

    /// The items that are added between these two calls are those of one whole shader. A second shader does not see the
    /// names of the first, and the items after it see the names of both.
    void beginShader(Stage stage, Dialect dialect);
    void endShader();

    /// Checks a top-level item and appends it to the module.
    void add(Statement item);

    /// Adds a function that returns the expression, which may use these parameters.
    const Function& addFunctionOf(Expression value, std::span<const Member> parameters);

    /// Checks an expression as if it stood at the top level.
    void check(Expression& expression) { expressions_.check(expression); }

private:
    struct FirstShader {
        Scopes::Names after{};   ///< all the global names when it ended
        Scopes::Names own{};     ///< its names, while they are hidden from the second shader
        std::size_t structs = 0; ///< how many the module had when it ended
    };

    void check(Statement& statement);
    void checkFunction(Statement& statement);
    void checkBody(Statement& statement, Function& function);
    void checkJump(Statement& statement);
    void checkDeclaration(Statement& statement);
    void makePrecise(Declaration& names);
    void recordWorkGroupSize(const Declaration& declaration);
    void defineBlockMembers(Declaration& block, Statement& sequence);
    std::optional<int> layoutNumber(const Declaration& declaration, std::string_view name);
    LinkQualifiers linkQualifiersOf(const Declaration& declaration);
    void joinPushConstants(Struct& block);
    void resize(Variable& array, int length);
    void redeclareBuiltIn(Declarator& declarator);
    Variable* define(const Declaration& declaration, const Type& base, Declarator& declarator, Statement& sequence);
    Variable& declare(Variable variable);
    Type baseOf(Declaration& declaration, bool inBuffer);
    Type typeOf(const Type& base, std::vector<Expression> sharedSizes, Declarator& declarator, bool inBuffer);
    [[nodiscard]] Precision precisionOf(const Declaration& declaration, const Type& type) const;
    std::string codeFor(const std::string& name, const Type& type = {});
    std::string codeForStruct(const Struct& made);

    Module& module_;
    CheckOptions options_;
    Scopes scopes_;
    ExpressionChecker expressions_{scopes_, options_};
    const Function* function_ = nullptr;     ///< the function that is being checked; null at the top level
    Scopes::Names outsideShader_;            ///< the global names when the latest shader began
    std::optional<FirstShader> firstShader_; ///< set once that shader has ended
    bool rowMajorByDefault_ = false;
    bool inTest_ = false;
    std::size_t globalNames_ = 0;
    std::size_t localNames_ = 0;
};

} // namespace shadelab::glsl
