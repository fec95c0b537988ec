#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {
namespace {

bool callMayDiscard(const Draft& draft, const Expression& node) {
    const auto reach = draft.file.calls.find(node.kind == Expression::Kind::Call ? node.function : nullptr);
    return reach != draft.file.calls.end() && reach->second.discards;
}

/// A discard unwinds as far as test code, which goes on.
void unwindDiscards(Draft& draft, const std::string& leave) {
    forEachStatement(*draft.function, [&](Statement& statement) {
        using enum Statement::Kind;
        if (statement.kind == Discard) statement = statementOf("sl_discarded = sl_leaving = true; " + leave);
        if (statement.expressions.empty() || statement.kind == Return || draft.inTestCode()) return;
        bool mayDiscard = false;
        for (const glsl::Expression& value : statement.expressions)
            forEachWithin(
                value, [&](const glsl::Expression& node) { mayDiscard = mayDiscard || callMayDiscard(draft, node); });
        if (!mayDiscard) return;
        const Statement unwind = statementOf("if (sl_leaving) " + leave);
        for (Statement& way : statement.kind == If ? statement.children : std::span<Statement>{})
            addBefore(way, unwind);
        addAfter(statement, unwind);
    });
    if (!draft.inTestCode()) return;
    forEachExpression(*draft.function, [&](Expression& node) {
        if (callMayDiscard(draft, node))
            wrap(node, fmt::format("({0} = $0, sl_leaving = false, {0})", draft.temporary(node.type)));
    });
}

void guardLoops(Draft& draft) {
    forEachStatement(*draft.function, [&](Statement& loop) {
        if (loop.kind != Statement::Kind::Loop && loop.kind != Statement::Kind::DoLoop) return;
        Expression& condition = loop.expressions[0];
        if (condition.kind == Expression::Kind::Empty) condition = codeOf("true");
        wrap(condition, fmt::format("sl_turn($0, {})", draft.number({.origin = loop.origin})));
    });
}

void zeroWhatIsUnset(Draft& draft) {
    forEachStatement(*draft.function, [&](Statement& statement) {
        const bool startsZeroed =
            draft.function->function == &draft.start && liesInBuffer(statement.type, draft.options);
        if (statement.kind == Statement::Kind::Definition && statement.expressions.empty() && !startsZeroed)
            addAfter(statement, statementOf(filling(statement.text, statement.type, "sl_zero")));
    });
    for (const Variable* parameter : draft.function->function->parameters) {
        if (parameter->passing == glsl::Access::Write)
            addBefore(draft.function->children[0], statementOf(filling(parameter->code, parameter->type, "sl_zero")));
    }
}

} // namespace

void tameControlFlow(Draft& draft) {
    const glsl::Function& function = *draft.function->function;
    const std::string leave = fmt::format("return {}; ", draft.helpers.filled(function.result, "0"));
    unwindDiscards(draft, leave);
    guardLoops(draft);
    zeroWhatIsUnset(draft);
    std::string ending = leave;
    if (draft.options.strict && function.result.base != Type::Base::Void)
        ending.insert(0, draft.report({Site::Kind::Fault, function.origin,
                                       fmt::format("'{}' ends without returning a value", function.name)},
                                      "true") +
                             "; ");
    draft.function->children.push_back(statementOf(ending));
}

} // namespace shadelab::testing
