#pragma once

// Moves the evaluation of operands in front of their operation, so that a pass can put its own code in between, or use
// an l-value twice:
//
//     a[i++] /= f()   ->   (t0 = i++, t1 = f(), ..., a[t0] /= t1)

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <string>
#include <vector>

namespace shadelab::testing {

/// Builds one comma expression, whose steps run in the order in which they are added.
class Hoister {
public:
    explicit Hoister(const RewriteContext& context) : context_{context} {}

    /// Adds a step that evaluates the operand into a temporary, which takes the operand's place. Returns its name.
    std::string hoistValue(Expression& operand);

    /// Does that for each index of an access path, which can then be copied and evaluated again.
    void hoistIndices(Expression& path);

    /// Adds a step in which `$0` is the operand, if there is one.
    void add(const std::string& code, Expression operand = {});

    /// Replaces the node with the steps. The last one gives the value.
    void replace(Expression& node);

private:
    const RewriteContext& context_;
    std::vector<Expression> steps_;
};

/// The access path as an expression that only reads it.
Expression readOf(Expression path);

} // namespace shadelab::testing
