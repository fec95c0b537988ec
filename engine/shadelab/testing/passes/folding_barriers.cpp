// A driver's compiler folds constants by other rules than those of the code that it generates. A test with constant
// inputs would therefore test the folding, so this pass makes the constants in test code arrive at run time:
//
//     f(0.5)   ->   f(uintBitsToFloat(sl_literals[0][0]))   in a test, whose literals go into its script
//     f(k)     ->   f(barrier(k))                           elsewhere; the barrier XORs with a uniform that is 0
//
// A macro of the code under test expands in test code, where no call marks the line between the two. So the operands of
// every operation in test code are hidden as well:
//
//     a - b    ->   hide(a) - hide(b)

#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/hidden_values.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <bit>

namespace shadelab::testing {
namespace {

/// A negative number is a literal too, so that steps which differ only in signs can share their code.
bool isLiteral(const Expression& node) {
    if (node.kind == Expression::Kind::Prefix && node.text == "-")
        return node.constant && node.operands[0].kind == Expression::Kind::Number;
    return node.kind == Expression::Kind::Number || node.kind == Expression::Kind::Boolean;
}

/// Replaces a literal in a test's body with a read of the script, converted to `base`. Returns false if that cannot be
/// done.
bool moveToScript(RewriteContext& context, Expression& literal, Type::Base base) {
    constexpr std::size_t maxLiterals = 512; // each takes a register for as long as its step runs
    const std::vector<double> components = glsl::valueOf(literal);
    if (!context.inTest() || context.literals.size() == maxLiterals || components.empty() || base == Type::Base::Double)
        return false;
    const double value = components[0];
    literal.type.base = base;
    literal.operands.clear();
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
    if (isLiteral(node) && moveToScript(context, node, node.type.base)) return;
    if (node.kind == Constructor && node.type.isPlain() && node.type.base == Type::Base::Float) {
        for (Expression& argument : node.operands) { // `vec2(1, 0.5)` then has the same shape as `vec2(0.5, 1)`
            if (isLiteral(argument) && !argument.mustBeConstant) moveToScript(context, argument, Type::Base::Float);
        }
    }
    const Variable* root = isAccessPath(node) ? rootOf(node) : nullptr;
    const bool isConstantPath = root != nullptr && root->constant && !withinPath;
    const bool isNumber = node.kind == Number || node.kind == Boolean;
    for (std::size_t i = 0; i < node.operands.size(); ++i)
        insertBarriers(context, node.operands[i], isAccessPath(node) && i == 0);
    if (!isNumber && !isConstantPath) return;
    if (!node.type.isKnown() || node.type.base == Type::Base::Void) return;
    wrapInCode(node, context.generated.foldingBarrier(node.type) + "($0)");
}

/// Whether the compiler could simplify the node by knowing this operand, or could follow the operand into a large
/// array.
bool couldSeeThrough(const Expression& node, const Expression& operand) {
    using enum Expression::Kind;
    if (!operand.type.isNumeric() || operand.access != glsl::Access::Read || operand.mustBeConstant ||
        isLiteral(operand))
        return false;
    if (node.kind == Constructor) return node.type.isPlain() && node.type.base != operand.type.base;
    if (node.kind == Call) return node.function == nullptr && !isLookup(node);
    if (node.kind != Assignment) return node.kind == Binary;
    const Variable* target = rootOf(node.operands[0]);
    return node.text != "=" || (target != nullptr && isLarge(target->type));
}

void hideOperands(RewriteContext& context, Expression& node, std::uint32_t& hidden) {
    for (Expression& operand : node.operands) {
        if (couldSeeThrough(node, operand)) hideExpression(context, operand, ++hidden);
    }
}

} // namespace

void insertFoldingBarriers(RewriteContext& context) {
    const bool isGenerated = context.inGeneratedFunction();
    if (!context.inTestCode()) return;
    std::uint32_t hidden = 0;
    forEachStatement(*context.function, [&](Statement& statement) {
        // The initialisers of globals in the code under test are left to be folded, as they would be outside a test.
        const Variable* variable = statement.variable;
        if (isGenerated && variable != nullptr && variable->storage == Variable::Storage::Global &&
            variable->origin.file != 0)
            return;
        for (Expression& value : statement.expressions) {
            if (context.isTestCode(statement))
                forEachSubexpression(value, [&](Expression& node) { hideOperands(context, node, hidden); });
            insertBarriers(context, value, false);
        }
    });
}

} // namespace shadelab::testing
