#pragma once

// The passes that turn checked GLSL and its tests into an ordinary fragment shader. Each rewrites `context.function` in
// place, and has a file of its own that begins by saying what it rewrites into what. They run in the order below.

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace shadelab::testing {

/// With `--coverage`: sets a bit for each line and branch that runs. In coverage.cpp.
void instrumentCoverage(RewriteContext& context);

/// With `--mediump`: does `mediump` and `lowp` arithmetic in half precision. In half_precision.cpp.
void roundToHalfPrecision(RewriteContext& context);

/// With `--trace`: logs each assignment. In assignment_trace.cpp.
void traceAssignments(RewriteContext& context);

/// With `--strict`: reports operands outside the domain of a built-in function or an operator, and indices that are out
/// of bounds. In domain_checks.cpp.
void insertDomainChecks(RewriteContext& context);

/// With `--strict`: reports reads of uninitialised values, which it tracks in shadow variables. In
/// uninitialised_checks.cpp.
void insertUninitialisedChecks(RewriteContext& context);

/// With `--strict`: reports what a WebGL 1 browser would refuse in a shader of GLSL ES 1.00. In webgl1_checks.cpp.
void insertWebGl1Checks(RewriteContext& context);

/// With `--strict`: records the derivatives that each pixel of a quad takes. In divergence_checks.cpp.
void insertDivergenceChecks(RewriteContext& context);

/// Lowers SET_SLOPES, and the test's assignments to the variables that it names. In derivatives.cpp.
void lowerDerivatives(RewriteContext& context);

/// Lowers the other intrinsics, and maintains the call stack for the log. In intrinsic_lowering.cpp.
void lowerIntrinsics(RewriteContext& context);

/// Keeps the driver's compiler from folding the constants and the operations of test code. In folding_barriers.cpp.
void insertFoldingBarriers(RewriteContext& context);

/// Turns `discard` into returns, and skips the side effects that would follow it. In discards.cpp.
void lowerDiscards(RewriteContext& context);

/// Turns each use of a sampler or an image into a lookup in the texture that is bound to it. In texture_lookups.cpp.
void lowerTextureLookups(RewriteContext& context);

/// Replaces the built-in functions that the generated fragment shader cannot call. In built_in_emulation.cpp.
void emulateBuiltIns(RewriteContext& context);

/// Bounds every loop, and zeroes uninitialised variables. In control_flow.cpp.
void lowerControlFlow(RewriteContext& context);

/// Keeps the compiler from optimising across a call from test code into the code under test. In opaque_calls.cpp.
void makeCallsOpaque(RewriteContext& context);

// The functions below are shared between passes.

/// `roundToHalfPrecision` puts this before the name of a built-in function that it replaces with its own.
inline constexpr std::string_view halfPrefix = "sl_half_";

/// The definition of the wrapper that `makeCallsOpaque` calls in place of a function. `head` is that function,
/// rewritten.
std::string opaqueWrapperOf(RewriteContext& context, const Statement& head);

/// Statements that leave these globals unchanged, but hide their values from the compiler.
std::string hideGlobals(RewriteContext& context, const std::set<const Variable*>& globals);

/// The part of `emulateBuiltIns` for a driver that has only GLSL 4.10. In glsl_410_lowering.cpp.
void lowerToGlsl410(RewriteContext& context);

/// Whether the name is that of `dFdx`, `dFdy`, `fwidth` or one of their variants.
bool isDerivative(std::string_view name);

/// Follows the statements that copy the varyings with those that give them their slopes. In derivatives.cpp.
std::string withSlopesOfVaryings(RewriteContext& context, const std::string& copies);

/// An expression that records that this pixel takes the call's derivative, if the condition is true. It is empty if no
/// record is needed. In divergence_checks.cpp.
std::string recordDerivative(RewriteContext& context, const Expression& call, std::string_view condition);

/// Surrounds the statements that run a case with those that compare the records of a quad's pixels.
std::string withDivergenceReports(RewriteContext& context, const std::string& runCase);

/// The name of a generated function that applies an operation such as `Add` to its first argument,
/// and returns the old value.
std::string atomicFunction(RewriteContext& context, std::string_view operation, const Type& type);

/// The code around a call of the shader's `main` that reports the outputs that it does not write. In output_checks.cpp.
struct OutputChecks {
    Statement before;
    Statement after;
};

OutputChecks outputChecks(RewriteContext& context, const EntryPoint& entry);

/// A GLSL expression that is true if the expectation fails on these values.
std::string failureCondition(RewriteContext& context, std::string_view expectation, std::span<const Type> types,
                             std::span<const std::string> values);

/// Statements that set the handle of each image in the variable. A handle has the image's number in y, and its
/// format in z and w. See images.glsl.
std::string imageHandleAssignments(const Variable& variable);

/// The code that replaces a call such as `imageLoad`. `onTexture` is given a lookup with `#` for its sampler, and
/// returns code that performs that lookup in the texture that the handle `h` refers to.
std::string imageCode(RewriteContext& context, const Expression& call,
                      const std::function<std::string(const std::string&)>& onTexture);

} // namespace shadelab::testing
