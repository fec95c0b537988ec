// Makes sure that every case runs to its end and writes a result, on every driver:
//
//     while (c) ...   ->   while (sl_guardLoop(c, site)) ...
//     float x;        ->   float x; x = 0;
//
// Every function also gets a final `return`. With `--strict`, reaching it in a function that
// returns a value is a fault.

#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {
namespace {

void guardLoops(RewriteContext& context) {
    forEachStatement(*context.function, [&](Statement& loop) {
        if (loop.kind != Statement::Kind::Loop && loop.kind != Statement::Kind::DoLoop) return;
        Expression& condition = loop.expressions[0];
        if (condition.kind == Expression::Kind::Empty) condition = codeOf("true");
        wrapInCode(condition, fmt::format("sl_guardLoop($0, {})", context.addSite({.origin = loop.origin})));
    });
}

void zeroInitialiseVariables(RewriteContext& context) {
    forEachStatement(*context.function, [&](Statement& statement) {
        // The host clears the storage buffer before each draw.
        const bool startsZeroed = context.function->function == &context.initialiseGlobals &&
                                  usesStorageBuffer(statement.type, context.options);
        if (statement.kind == Statement::Kind::Definition && statement.expressions.empty() && !startsZeroed)
            addAfter(statement, statementOf(fillStatements(statement.text, statement.type, "sl_opaqueZero")));
    });
    for (const Variable* parameter : context.function->function->parameters) {
        if (parameter->passing == glsl::Access::Write)
            addBefore(context.function->children[0],
                      statementOf(fillStatements(parameter->code, parameter->type, "sl_opaqueZero")));
    }
}

} // namespace

void lowerControlFlow(RewriteContext& context) {
    const glsl::Function& function = *context.function->function;
    const std::string leave = fmt::format("return {}; ", context.generated.splat(function.result, "0"));
    guardLoops(context);
    zeroInitialiseVariables(context);
    std::string ending = leave;
    if (context.options.strict && function.result.base != Type::Base::Void) {
        const LogSite site{.kind = LogSite::Kind::Fault,
                           .origin = function.origin,
                           .text = fmt::format("'{}' ends without returning a value", function.name),
                           .check = StrictCheck::MissingReturn};
        ending = context.report(site, "true") + "; " + leave;
    }
    context.function->children.push_back(statementOf(ending));
}

} // namespace shadelab::testing
