#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <bit>

namespace shadelab::testing {
namespace {

/// A test's own go in uniforms, as far as any driver has room for them. False if this one does not.
bool moveToUniform(RewriteContext& context, Expression& literal) {
    constexpr std::size_t room = 512;
    const Type::Base base = literal.type.base;
    if (!context.inTest() || context.literals.size() == room || base == Type::Base::Double) return false;
    const double value = glsl::valueOf(literal).at(0);
    const std::size_t index = context.literals.size();
    context.literals.push_back(base == Type::Base::Float
                                   ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                                   : static_cast<std::uint32_t>(static_cast<std::int64_t>(value)));
    replaceWithCode(literal, fmt::format("{}(sl_literals[{}][{}])",
                                         base == Type::Base::Float ? "uintBitsToFloat" : codeOf(literal.type),
                                         index / 4, index % 4));
    return true;
}

void insertBarriers(RewriteContext& context, Expression& node, bool withinPath) {
    using enum Expression::Kind;
    if (node.mustBeConstant || node.kind == Length) return;
    const bool literal = node.kind == Number || node.kind == Boolean;
    const Variable* root = isAccessPath(node) ? rootOf(node) : nullptr;
    const bool fixed = literal || (root != nullptr && root->constant && !withinPath) ||
                       (node.kind == Call && node.function != nullptr && node.operands.empty());
    for (Expression& operand : node.operands)
        insertBarriers(context, operand, isAccessPath(node) && &operand == node.operands.data());
    if (!fixed || !node.type.isKnown() || node.type.base == Type::Base::Void ||
        (literal && moveToUniform(context, node)))
        return;
    wrapInCode(node, context.generated.foldingBarrier(node.type) + "($0)");
}

} // namespace

void insertFoldingBarriers(RewriteContext& context) {
    const bool ofTheRunner = !context.file.calls.contains(context.function->function);
    if (!context.inTestCode()) return;
    forEachStatement(*context.function, [&](Statement& statement) {
        // Of the globals, a shader's own are folded as its compiler would fold them.
        const Variable* variable = statement.variable;
        if (ofTheRunner && variable != nullptr && variable->storage == Variable::Storage::Global &&
            variable->origin.file != 0)
            return;
        for (Expression& value : statement.expressions) insertBarriers(context, value, false);
    });
}

} // namespace shadelab::testing
