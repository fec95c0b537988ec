#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {
namespace {

bool callMayDiscard(const RewriteContext& context, const Expression& node) {
    const auto summary = context.file.calls.find(node.kind == Expression::Kind::Call ? node.function : nullptr);
    return summary != context.file.calls.end() && summary->second.discards;
}

/// A discard unwinds as far as test code, which goes on.
void unwindDiscards(RewriteContext& context, const std::string& leave) {
    forEachStatement(*context.function, [&](Statement& statement) {
        using enum Statement::Kind;
        if (statement.kind == Discard) statement = statementOf("sl_discarded = sl_unwinding = true; " + leave);
        if (statement.expressions.empty() || statement.kind == Return || context.inTestCode()) return;
        bool mayDiscard = false;
        for (const glsl::Expression& value : statement.expressions)
            forEachSubexpression(
                value, [&](const glsl::Expression& node) { mayDiscard = mayDiscard || callMayDiscard(context, node); });
        if (!mayDiscard) return;
        const Statement unwind = statementOf("if (sl_unwinding) " + leave);
        for (Statement& branch : statement.kind == If ? statement.children : std::span<Statement>{})
            addBefore(branch, unwind);
        addAfter(statement, unwind);
    });
    if (!context.inTestCode()) return;
    forEachExpression(*context.function, [&](Expression& node) {
        if (callMayDiscard(context, node))
            wrapInCode(node, fmt::format("({0} = $0, sl_unwinding = false, {0})", context.temporary(node.type)));
    });
}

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
    unwindDiscards(context, leave);
    guardLoops(context);
    zeroInitialiseVariables(context);
    std::string ending = leave;
    if (context.options.strict && function.result.base != Type::Base::Void)
        ending.insert(0, context.report({LogSite::Kind::Fault, function.origin,
                                         fmt::format("'{}' ends without returning a value", function.name)},
                                        "true") +
                             "; ");
    context.function->children.push_back(statementOf(ending));
}

} // namespace shadelab::testing
