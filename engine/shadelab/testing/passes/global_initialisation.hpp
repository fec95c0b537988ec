#pragma once

// In a test, a shader's uniforms, inputs, outputs and built-in variables are ordinary globals. Their definitions move
// into two generated functions, so that they can be run again:
//
//     uniform float k = 2.0;   ->   float k;   and in sl_initialiseGlobals():   k = 2.0;
//     float total = k;         ->   float total;   and in both sl_initialiseGlobals() and sl_runShader():   total = k;

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <set>

namespace shadelab::testing {

/// The globals that the program needs: those that the code uses, the outputs, and those with an initialiser, which must
/// be compiled so that its mistakes are found.
std::set<const Variable*> usedGlobals(const RewriteContext& context);

/// The body of the function that gives each of those globals its initial value before a case runs.
Statement initialiseGlobalsBody(RewriteContext& context, const std::set<const Variable*>& used);

/// The body of RUN_SHADER(), which for each shader initialises its ordinary globals again and then calls its `main`.
Statement runShaderBody(RewriteContext& context, const std::set<const Variable*>& used);

} // namespace shadelab::testing
