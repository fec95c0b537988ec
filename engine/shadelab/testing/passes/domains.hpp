#pragma once

// The operands for which the GLSL specification leaves the result of an operator, a built-in function or a conversion
// undefined.

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab::testing {

struct Domain {
    std::string_view name;
    std::size_t arguments;
    std::string_view outside;     ///< a GLSL condition on the operands a, b, c and d, which is true outside the domain
    std::string_view message;     ///< completes "... is undefined"
    bool onWholeOperands = false; ///< otherwise the condition is applied to each component
    StrictCheck check = StrictCheck::Domain;
};

/// The name of the function that the user called, even if `--mediump` has put its own in that one's place.
std::string_view builtInNameOf(const Expression& call);

/// Null if the node is defined for all the values that its operands can have.
const Domain* domainOf(const Expression& node);

/// For each component of the node's result, a GLSL condition that is true if that component is undefined, or an empty
/// string if it cannot be. `values` are the names of the operands' values.
std::vector<std::string> undefinedComponents(RewriteContext& context, const Domain& domain, const Expression& node,
                                             std::span<const std::string> values);

/// A component of the result of a constructor of a scalar or a vector: which operand it is from, and which component.
struct ComponentSource {
    std::size_t operand = 0;
    std::size_t component = 0;
};

/// The source of each component. It is empty for any other constructor.
std::vector<ComponentSource> componentSources(const Expression& constructor);

} // namespace shadelab::testing
