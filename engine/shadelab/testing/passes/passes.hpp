#pragma once

// Each pass rewrites `draft.function`. They run in this order, and each is a file of its own.

#include <shadelab/testing/passes/rewrite_context.hpp>

namespace shadelab::testing {

/// Sets a bit for each line and branch that runs.
void instrumentCoverage(RewriteContext& context);

/// With `--strict`: built-in functions and operators outside their domains, and indices out of range.
void insertDomainChecks(RewriteContext& context);

/// With `--strict`: gives variables a twin that says which of their parts are not set, and checks it at each read.
void insertUninitialisedChecks(RewriteContext& context);

/// SET_SLOPES, and what reads a variable that has them.
void lowerDerivatives(RewriteContext& context);

/// Expectations, generators, PRINT and RUN_SHADER; and for a log, the calls that lead to them.
void lowerIntrinsics(RewriteContext& context);

/// Makes the literals and constants of test code arrive at run time, since a compiler folds by other rules.
void insertFoldingBarriers(RewriteContext& context);

/// Turns each read of a sampler or an image into one of the texture that its handle stands for.
void lowerTextureLookups(RewriteContext& context);

/// Built-in functions that a fragment shader of any version lacks, or that need other invocations.
void emulateBuiltIns(RewriteContext& context);

/// `discard` becomes a return, loops end, and all that GLSL leaves unset is zero.
void lowerControlFlow(RewriteContext& context);

/// Cuts a test at each RUN_SHADER() that is in no branch or loop, so that all tests share one copy of the shader.
void convertToStateMachine(RewriteContext& context);

// What the passes lend each other.

bool isDerivative(std::string_view name);

/// The name of a function that changes its first argument by an operation such as `Add`, and returns what it was.
std::string atomicFunction(RewriteContext& context, std::string_view operation, const Type& type);

/// What goes before and after the shader's `main`, to find an output that it does not write.
std::pair<Statement, Statement> outputChecks(RewriteContext& context);

/// The condition under which the expectation fails.
std::string failureCondition(RewriteContext& context, std::string_view expectation, std::span<const Type> types,
                             std::span<const std::string> values);

/// Code for a use of an image. `onTexture` puts the real sampler in place of `#` in its text, by the handle `h`.
std::string imageCode(RewriteContext& context, const Expression& call,
                      const std::function<std::string(const std::string&)>& onTexture);

} // namespace shadelab::testing
