// A case runs on a block of 2 by 2 pixels, and its first pixel is the one that counts. A variable with slopes keeps
// that pixel's value, and has a twin with what the others add to it.

#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {
namespace {

std::string offsetOf(const Variable& variable) {
    return "sl_offset_" + variable.code;
}

void lowerSetSlopes(RewriteContext& context, Expression& call) {
    const Type type = call.operands[0].type;
    Expression* root = call.operands.data();
    while (root->kind != Expression::Kind::Name) root = root->operands.data();
    replaceWithCode(*root, offsetOf(*root->variable));
    const std::string step = context.generated.define(
        codeOf(type), fmt::format("{0} x, {0} y", codeOf(type)),
        fmt::format("sl_hasDerivatives = true; return (sl_quadLane().x ? x : {0}(0)) + (sl_quadLane().y ? y : {0}(0));",
                    codeOf(type)));
    replaceWithCode(call, fmt::format("($0 = {0}({1}(0) + $1, {1}(0) + $2), true)", step, codeOf(type)));
}

/// In `x = 2.0 * x`, `assigned` is x, which must not take in its own slopes.
void addOffsets(RewriteContext& context, Expression& node, const Variable* assigned) {
    if (node.mustBeConstant) return;
    if (node.kind == Expression::Kind::Assignment) assigned = rootOf(node.operands[0]);
    for (Expression& operand : node.operands) addOffsets(context, operand, assigned);
    const bool isCall = node.kind == Expression::Kind::Call && node.function == nullptr;
    if (node.kind == Expression::Kind::Intrinsic && node.text == "SET_SLOPES") {
        lowerSetSlopes(context, node);
    } else if (isCall && isDerivative(node.text)) {
        const LogSite site{LogSite::Kind::Warning, node.origin,
                           node.text + " gives 0, since no input has a slope; SET_SLOPES(input, dx, dy) gives it one"};
        wrapInCode(node, fmt::format("({}, $0)", context.report(site, "!sl_hasDerivatives")));
    } else if (context.variablesWithDerivatives.contains(node.variable) && node.access == glsl::Access::Read &&
               node.variable != assigned) {
        wrapInCode(node, fmt::format("{}($0, {})", context.generated.sum(node.type), offsetOf(*node.variable)));
    }
}

} // namespace

bool isDerivative(std::string_view name) {
    return name.starts_with("dFd") || name.starts_with("fwidth");
}

void lowerDerivatives(RewriteContext& context) {
    forEachStatement(*context.function, [&](Statement& statement) {
        for (Expression& value : statement.expressions) addOffsets(context, value, nullptr);
        if (context.variablesWithDerivatives.contains(statement.variable))
            addAfter(statement, companionOf(statement, offsetOf(*statement.variable)));
    });
    for (const Variable* parameter : context.function->function->parameters) {
        if (context.variablesWithDerivatives.contains(parameter))
            addBefore(context.function->children[0], companionOf({.type = parameter->type}, offsetOf(*parameter)));
    }
}

} // namespace shadelab::testing
