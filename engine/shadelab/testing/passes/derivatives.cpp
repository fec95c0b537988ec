// Gives a test's inputs screen-space derivatives. A case then runs on a quad of 2 by 2 pixels, so that the driver's own
// dFdx and mipmap selection work, and only the first pixel's result is read. A variable keeps that pixel's value in all
// four, and a companion variable holds what each pixel adds to it:
//
//     SET_SLOPES(uv, dx, dy)   ->   offset_uv = (is right pixel ? dx : 0) + (is upper pixel ? dy : 0)
//     a read of uv             ->   uv + offset_uv
//     dFdx(x)                  ->   (warn if no SET_SLOPES has run, dFdx(x))

#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {
namespace {

std::string offsetOf(const Variable& variable) {
    return "sl_offset_" + variable.code;
}

void lowerSetSlopes(RewriteContext& context, Expression& call) {
    const Type type = call.operands[0].type;
    // The same members and indices are applied to the companion, so only the root of the access path changes.
    Expression* root = call.operands.data();
    while (root->kind != Expression::Kind::Name) root = root->operands.data();
    replaceWithCode(*root, offsetOf(*root->variable));
    const std::string step = context.generated.define(
        codeOf(type), fmt::format("{0} x, {0} y", codeOf(type)),
        fmt::format("sl_hasDerivatives = true; return (sl_quadLane().x ? x : {0}(0)) + (sl_quadLane().y ? y : {0}(0));",
                    codeOf(type)));
    replaceWithCode(call, fmt::format("($0 = {0}({1}(0) + $1, {1}(0) + $2), true)", step, codeOf(type)));
}

/// `assigned` is the target of the enclosing assignment. In `x = 2.0 * x` the read of x gets no offset, or every later
/// read would add the offset a second time.
void addOffsets(RewriteContext& context, Expression& node, const Variable* assigned) {
    if (node.mustBeConstant) return;
    if (node.kind == Expression::Kind::Assignment) assigned = rootOf(node.operands[0]);
    for (Expression& operand : node.operands) addOffsets(context, operand, assigned);
    const bool isCall = node.kind == Expression::Kind::Call && node.function == nullptr;
    if (node.kind == Expression::Kind::Intrinsic && node.text == "SET_SLOPES") {
        lowerSetSlopes(context, node);
    } else if (isCall && isDerivative(node.text)) {
        const LogSite site{.kind = LogSite::Kind::Warning,
                           .origin = node.origin,
                           .text = node.text +
                                   " gives 0, since no input has a slope; SET_SLOPES(input, dx, dy) gives it one"};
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
