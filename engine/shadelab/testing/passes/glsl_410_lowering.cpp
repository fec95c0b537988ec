// Supplies what GLSL 4.20 added and shaders of other dialects rely on, for a driver that has only GLSL 4.10:
//
//     packHalf2x16(v)       ->   a function made from the macro in shaders/testing/packing.glsl
//     return 1;             ->   return float(1);   in a function that returns a float
//     scalar.x = 1.0;       ->   scalar = 1.0;

#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {
namespace {

bool isMissingPackingFunction(const Expression& node) {
    return node.kind == Expression::Kind::Call && node.function == nullptr &&
           (node.text.ends_with("packHalf2x16") || node.text.ends_with("packSnorm2x16"));
}

/// No pass changes a constant expression, so one that packs needs the macros themselves.
void supplyPackingMacros(RewriteContext& context) {
    for (const Statement& item : context.file.module.items) {
        forEachExpression(item, [&](const Expression& node) {
            if (isMissingPackingFunction(node)) context.runtimeFiles.insert("packing");
        });
    }
}

void callPackingFunction(RewriteContext& context, Expression& call) {
    context.runtimeFiles.insert("packing");
    const std::string function = context.generated.define(codeOf(call.type), call.type.isScalar() ? "vec2 x" : "uint x",
                                                          fmt::format("return {}(x);", call.text));
    replaceWithCode(call, function + "($0)");
}

} // namespace

void lowerToGlsl410(RewriteContext& context) {
    const glsl::Function& function = *context.function->function;
    if (&function == &context.initialiseGlobals) supplyPackingMacros(context); // every program has this function once
    forEachExpression(*context.function, [&](Expression& node) {
        if (isMissingPackingFunction(node) && node.operands.size() == 1) callPackingFunction(context, node);
        if (node.kind == Expression::Kind::Member && node.operands[0].type.isScalar() && node.type.isScalar())
            replaceWithCode(node, "$0");
    });
    if (!function.result.isPlain()) return;
    forEachStatement(*context.function, [&](Statement& statement) {
        if (statement.kind != Statement::Kind::Return || statement.expressions.empty()) return;
        Expression& value = statement.expressions[0];
        if (value.type.isPlain() && value.type != function.result) wrapInCode(value, codeOf(function.result) + "($0)");
    });
}

} // namespace shadelab::testing
