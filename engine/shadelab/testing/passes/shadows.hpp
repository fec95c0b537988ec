#pragma once

// Which variables have shadows, in which `--strict` tracks the components that hold no value. See
// uninitialised_checks.cpp.

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <string>

namespace shadelab::testing {

bool canHaveShadow(const Type& type);

/// Whether callers pass the parameter's shadow as an extra argument.
bool takesShadowArgument(const Variable& parameter);

bool hasShadow(const Variable& variable);

/// The name of the variable's shadow.
std::string shadowOf(const Variable& variable);

/// Whether the variable is an output of some stage. The clip and cull distances are also inputs of the next.
bool isStageOutput(const Variable& variable);

/// Whether the variable is an output of the file's fragment shader, and that shader can discard.
bool isLostOnDiscard(const TestFile& file, const Variable& variable);

} // namespace shadelab::testing
