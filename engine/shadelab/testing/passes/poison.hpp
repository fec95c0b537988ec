#pragma once

// What a `mix` by booleans does not select may be invalid, and has no effect (GLSL 4.60, section 8.3). So an undefined
// result on its way to such a `mix` is not yet a fault. Like LLVM's poison, it spreads to the components that are
// computed from it, and is reported only if one of those is selected, or is used in some other way.

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <set>
#include <string>
#include <vector>

namespace shadelab::testing {

/// A possible fault that has not been reported yet.
struct Poison {
    LogSite site;
    std::vector<std::string> values; ///< the temporaries that hold the faulty operation's operands
    /// For each component of the value, a GLSL condition that is true if the fault reaches it. Empty if it cannot.
    std::vector<std::string> components;

    /// A condition that is true if the fault reaches any component.
    [[nodiscard]] std::string anywhere() const;
};

/// Whether the node is an earlier pass's code around one value, such as code that rounds or logs it.
bool isValueWrapper(const Expression& node);

/// Whether the node is a `mix` by booleans.
bool isSelection(const Expression& node);

/// Whether the node only computes a value from all of its operands, so that poison can pass through it.
bool passesPoison(const Expression& node);

/// The poison of the node's value, given that of one of its operands.
Poison spread(Poison poison, const Expression& node, std::size_t operand);

/// The assignment that the statement consists of, if it is to all of one variable. Null otherwise.
const Expression* wholeAssignmentIn(const Statement& statement);

/// The function's local variables that may keep poison. Each leads to a selection, and is written only by statements
/// of the block that defines it, so it is known at every read which of them ran last.
std::set<const Variable*> variablesThatKeepPoison(const Statement& function);

} // namespace shadelab::testing
