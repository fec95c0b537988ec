#pragma once

#include <shadelab/glsl/scopes.hpp>
#include <shadelab/glsl/stage.hpp>

#include <functional>
#include <span>

namespace shadelab::glsl {

struct CheckOptions {
    /// Whether a line belongs to the `#include_shader`. Such code may not write to uniforms and
    /// inputs, as test code may.
    std::function<bool(const Origin&)> isInShader = [](const Origin&) { return false; };
    bool vertex = false; ///< in a vertex shader, a `varying` is an output
    Dialect dialect{};   ///< of the whole shader that is being checked; see `Checker::beginShader`

    /// Is offered each call that does not resolve to one of the user's functions. If the call is of an intrinsic, this
    /// sets its type and returns true.
    std::function<bool(Expression&)> checkIntrinsic = [](Expression&) { return false; };

    /// Whether two functions, one from each of two shaders, are defined by the same code.
    std::function<bool(const Function&, const Function&)> isSameCode = [](const Function&, const Function&) {
        return false;
    };

    /// The length to give an array that is declared with no size.
    std::function<int(const Declarator&, bool inBuffer)> lengthOf = [](const Declarator&, bool) { return 1; };
};

/// The part of the Checker that resolves names and overloads in expressions, and infers their types.
class ExpressionChecker {
public:
    ExpressionChecker(Scopes& scopes, const CheckOptions& options) : scopes_{scopes}, options_{options} {}

    void check(Expression& node);

    /// Checks the initialiser of a variable of this type. Array lengths of 0 in the type are inferred from the value.
    void checkInitialiser(Expression& value, Type& type);

    /// Throws unless a checked expression converts implicitly to the type.
    static void require(const Expression& value, const Type& type);

    /// The type as an array with these sizes. An empty size, as in `[]`, gives a length of 0.
    Type withSizes(Type type, std::span<Expression> sizes);

    /// The value of a size, which must be a positive constant integer.
    int countOf(Expression& size);

    /// Throws LimitError if a variable of the type would have too many components or dimensions.
    static void requireWithinLimit(const Type& type, const Origin& origin);

private:
    void checkName(Expression& node);
    void checkOperator(Expression& node);
    void checkCall(Expression& node);
    void checkConstructor(Expression& node, const Type& base);
    void inferChannel(Expression& call);
    void markWritten(Expression& path, Access access);
    [[nodiscard]] const Function* bestOverload(const Expression& call) const;
    [[noreturn]] void refuseCall(const Expression& call) const;

    Scopes& scopes_;
    const CheckOptions& options_;
};

} // namespace shadelab::glsl
