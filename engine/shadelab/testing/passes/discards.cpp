// A case must write its result even if the shader discards, so a discard propagates like an exception: each caller
// returns at once, until test code catches it and carries on. The rest of a statement still runs while that happens,
// so its side effects are skipped:
//
//     discard;                ->   sl_discarded = sl_unwinding = true; return 0;
//     mayDiscard();           ->   mayDiscard(); if (sl_unwinding) return 0;
//     x = mayDiscard()        ->   (t = mayDiscard(), sl_unwinding ? 0 : x = t)
//     mayDiscard(out x)       ->   (mayDiscard(t), sl_unwinding ? 0 : x = t)

#include <shadelab/testing/passes/hoister.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::testing {
namespace {

class DiscardLowering {
public:
    explicit DiscardLowering(RewriteContext& context) : context_{context} {}

    void unwind(Statement& statement) {
        using Kind = Statement::Kind;
        if (statement.kind == Kind::Discard) statement = statementOf("sl_discarded = sl_unwinding = true; " + leave());
        if (context_.inTestCode() || !anyMayDiscard(statement.expressions)) return;
        for (Expression& value : statement.expressions) guardSideEffects(value);
        if (statement.kind == Kind::Return) return;
        const Statement leaveIfUnwinding = statementOf("if (sl_unwinding) " + leave());
        if (statement.kind != Kind::If && statement.kind != Kind::Switch) return addAfter(statement, leaveIfUnwinding);
        // After a discard in the condition, no branch may run.
        const std::string kept = context_.temporary(statement.expressions[0].type);
        Statement condition = statementOf(kept + " = $0; ", std::exchange(statement.expressions, {codeOf(kept)}));
        addAfter(condition, leaveIfUnwinding);
        addBefore(statement, std::move(condition));
    }

    void catchDiscard(Expression& node) {
        if (!isDiscardingCall(node)) return;
        deferCopyOut(node);
        wrapInCode(node, fmt::format("({0} = $0, sl_unwinding = false, {0})", context_.temporary(node.type)));
    }

    /// If the initialiser of a global can discard, the shader's `main` must not run after it has.
    void guardMain() {
        bool mayHaveDiscarded = false;
        forEachStatement(*context_.function, [&](Statement& statement) {
            if (statement.kind == Statement::Kind::Expression && mayHaveDiscarded)
                wrapInCode(statement.expressions[0], "(sl_discarded || $0)");
            mayHaveDiscarded = mayHaveDiscarded || anyMayDiscard(statement.expressions);
        });
    }

private:
    std::string leave() {
        return fmt::format("return {}; ", context_.generated.splat(context_.function->function->result, "0"));
    }

    std::string unlessUnwinding(const Type& type, std::string_view code) {
        return fmt::format("(sl_unwinding ? {} : ({}))", context_.generated.splat(type, "0"), code);
    }

    [[nodiscard]] bool isDiscardingCall(const Expression& node) const {
        const auto summary = context_.file.calls.find(node.kind == Expression::Kind::Call ? node.function : nullptr);
        return summary != context_.file.calls.end() && summary->second.discards;
    }

    [[nodiscard]] bool anyMayDiscard(std::span<const Expression> values) const {
        return std::ranges::any_of(
            values, [&](const Expression& value) { return isDiscardingCall(value) || anyMayDiscard(value.operands); });
    }

    /// Whether the node itself could change something that outlives the current function.
    static bool hasLastingEffect(const Expression& node) {
        if (node.kind == Expression::Kind::Code || isAccessPath(node) || !node.type.isKnown()) return false;
        if (node.kind == Expression::Kind::Call &&
            (node.function != nullptr || node.text == "imageStore" || node.text.starts_with("imageAtomic")))
            return true;
        return std::ranges::any_of(node.operands, [](const Expression& operand) {
            const Variable* root = rootOf(operand);
            return operand.access != glsl::Access::Read && root != nullptr && root->isGlobal();
        });
    }

    void guardSideEffects(Expression& value) {
        forEachSubexpression(value, [&](Expression& node) {
            if (!hasLastingEffect(node)) return;
            Hoister hoister{context_};
            // The operands after the last one that may discard can stay where they are.
            for (std::span<Expression> rest = node.operands; anyMayDiscard(rest); rest = rest.subspan(1)) {
                Expression& operand = rest.front();
                if (operand.access != glsl::Access::Read) {
                    hoister.hoistIndices(operand);
                } else if (!operand.mustBeConstant && operand.type.isKnown()) {
                    hoister.hoistValue(operand);
                }
            }
            Expression operation = node;
            if (isDiscardingCall(operation)) deferCopyOut(operation);
            hoister.add(unlessUnwinding(node.type, "$0"), std::move(operation));
            hoister.replace(node);
        });
    }

    /// A callee that discards returns, which would copy its `out` parameters to the arguments.
    void deferCopyOut(Expression& call) {
        Hoister hoister{context_};
        std::vector<std::pair<Expression, std::string>> copies; // each argument, and the temporary that stands for it
        const std::vector<const Variable*>& parameters = call.function->parameters;
        const auto passesOut = [](const Variable* parameter) { return parameter->passing != glsl::Access::Read; };
        if (std::ranges::none_of(parameters, passesOut)) return;
        for (std::size_t i = 0; i < parameters.size(); ++i) {
            Expression& argument = call.operands[i];
            if (!argument.type.isKnown()) continue;
            if (!passesOut(parameters[i])) { // hoisted too, to keep the order of evaluation
                hoister.hoistValue(argument);
                continue;
            }
            hoister.hoistIndices(argument);
            const std::string kept = context_.temporary(argument.type);
            if (parameters[i]->passing == glsl::Access::Update) hoister.add(kept + " = $0", readOf(argument));
            copies.emplace_back(std::exchange(argument, codeOf(kept)), kept);
        }
        const std::string result = context_.temporary(call.type);
        hoister.add(result + " = $0", call);
        for (const auto& [argument, kept] : copies)
            hoister.add(unlessUnwinding(argument.type, "$0 = " + kept), argument);
        hoister.add(result);
        hoister.replace(call);
    }

    RewriteContext& context_;
};

} // namespace

void lowerDiscards(RewriteContext& context) {
    DiscardLowering lowering{context};
    if (context.function->function == &context.runShader) lowering.guardMain();
    forEachStatement(*context.function, [&](Statement& statement) { lowering.unwind(statement); });
    if (context.inTestCode())
        forEachExpression(*context.function, [&](Expression& node) { lowering.catchDiscard(node); });
}

} // namespace shadelab::testing
