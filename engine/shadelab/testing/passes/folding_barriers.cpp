// A driver's compiler folds constants by other rules than those of the code that it generates. A test with constant
// inputs would therefore test the folding, so this pass makes the constants in test code arrive at run time:
//
//     f(0.5)   ->   f(uintBitsToFloat(sl_literals[0][0]))   in a test, whose literals become uniforms
//     f(k)     ->   f(barrier(k))                           elsewhere; the barrier XORs with a uniform that is 0

#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <bit>

namespace shadelab::testing {
namespace {

/// Replaces a literal in a test's body with a read of a uniform. Returns false if that cannot be done for this one.
bool moveToUniform(RewriteContext& context, Expression& literal) {
    constexpr std::size_t maxLiterals = 512; // half of the 1,024 uniform components that every driver has
    const Type::Base base = literal.type.base;
    if (!context.inTest() || context.literals.size() == maxLiterals || base == Type::Base::Double) return false;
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

/// `withinPath` is true for the `a` of `a.b` or `a[i]`, where the barrier goes around the whole access path.
void insertBarriers(RewriteContext& context, Expression& node, bool withinPath) {
    using enum Expression::Kind;
    if (node.mustBeConstant || node.kind == Length) return;
    const bool isLiteral = node.kind == Number || node.kind == Boolean;
    const Variable* root = isAccessPath(node) ? rootOf(node) : nullptr;
    const bool isConstantPath = root != nullptr && root->constant && !withinPath;
    const bool isCallWithNoInputs = node.kind == Call && node.function != nullptr && node.operands.empty();
    for (std::size_t i = 0; i < node.operands.size(); ++i)
        insertBarriers(context, node.operands[i], isAccessPath(node) && i == 0);
    if (!isLiteral && !isConstantPath && !isCallWithNoInputs) return;
    if (!node.type.isKnown() || node.type.base == Type::Base::Void) return;
    if (isLiteral && moveToUniform(context, node)) return;
    wrapInCode(node, context.generated.foldingBarrier(node.type) + "($0)");
}

} // namespace

void insertFoldingBarriers(RewriteContext& context) {
    const bool isGenerated = !context.file.calls.contains(context.function->function);
    if (!context.inTestCode()) return;
    forEachStatement(*context.function, [&](Statement& statement) {
        // The initialisers of globals in the code under test are left to be folded, as they would be outside a test.
        const Variable* variable = statement.variable;
        if (isGenerated && variable != nullptr && variable->storage == Variable::Storage::Global &&
            variable->origin.file != 0)
            return;
        for (Expression& value : statement.expressions) insertBarriers(context, value, false);
    });
}

} // namespace shadelab::testing
