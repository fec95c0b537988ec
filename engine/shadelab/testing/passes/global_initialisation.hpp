#pragma once

// A shader's uniforms, inputs, outputs and built-in variables become plain globals, which these functions set.

#include <shadelab/testing/passes/rewrite_context.hpp>

namespace shadelab::testing {

/// The globals that the file's code uses, or that need their initialisers compiled.
std::set<const Variable*> usedGlobals(const RewriteContext& context);

/// The body of the function that gives each of them its first value.
Statement initialiseGlobalsBody(RewriteContext& context, const std::set<const Variable*>& used);

/// The body of RUN_SHADER(), which first starts the shader's own globals afresh.
Statement runShaderBody(RewriteContext& context, const std::set<const Variable*>& used);

} // namespace shadelab::testing
