#pragma once

#include <shadelab/glsl/scopes.hpp>

#include <functional>

namespace shadelab::glsl {

struct CheckOptions {
    /// Whether a line belongs to the whole shader, whose code may not write its own inputs.
    std::function<bool(const Origin&)> isInShader = [](const Origin&) { return false; };
    bool vertex = false; ///< then a `varying` is an output

    /// Is offered each call that no function of the user's claims. If it takes one, it sets its type.
    std::function<bool(Expression&)> checkIntrinsic = [](Expression&) { return false; };

    /// The length of an array that has no size.
    std::function<int(const Declarator&, bool inBuffer)> lengthOf = [](const Declarator&, bool) { return 1; };
};

/// The checker's part for expressions.
class ExpressionChecker {
public:
    ExpressionChecker(Scopes& scopes, const CheckOptions& options) : scopes_{scopes}, options_{options} {}

    void check(Expression& node);

    /// For a value that initialises a variable, whose type may have lengths of 0. Those are filled in.
    void checkInitialiser(Expression& value, Type& type);

    /// Throws unless a checked expression converts to the type.
    static void require(const Expression& value, const Type& type);

    /// The type as an array of these sizes. An empty one gives a length of 0.
    Type withSizes(Type type, std::span<Expression> sizes);

    /// A constant whole number from 1 on.
    int countOf(Expression& size);

    /// Throws if a variable of the type would be past the limit.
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
