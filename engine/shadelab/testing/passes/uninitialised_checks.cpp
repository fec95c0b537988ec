// Finds reads of uninitialised values with shadow variables, as MemorySanitizer does with shadow memory. A variable's
// shadow has the variable's type, so the same members, swizzles and indices apply to both. A component of the shadow is
// 1 while that component of the variable is uninitialised:
//
//     vec2 v;       ->   vec2 v; vec2 shadow_v = vec2(1);
//     v.x = a;      ->   v.x = a; shadow_v.x = 0;
//     a read of v   ->   (t = v, report(anyNonZero(shadow_v)), t)
//
// Copying a struct or an array that is partly uninitialised is allowed. Its shadow is copied with it: in an assignment,
// through `?:`, a comma or a constructor, as an extra argument, and through a global for a function's result.

#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/passes.hpp>
#include <shadelab/testing/passes/poison.hpp>
#include <shadelab/testing/passes/shadows.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace shadelab::testing {
namespace {

using glsl::Access;

/// The GLSL for an expression's shadow. It is empty if the value is known to be initialised.
using Shadow = std::optional<std::string>;

/// Whether copying a value of this type copies its shadow. Any other copy counts as a read, and is checked.
bool copiesShadow(const Type& type) {
    return type.isAggregate() && canHaveShadow(type);
}

/// What a message says of an expression that is read, as it was before it is rewritten.
struct Reading {
    std::string spelling;
    glsl::Origin origin;
    Type type;
    const Variable* root = nullptr;
};

class ShadowPropagator {
public:
    explicit ShadowPropagator(RewriteContext& context) : context_{context} {}

    void rewrite(Statement& statement) {
        if (statement.kind == Statement::Kind::Definition && statement.variable != nullptr &&
            hasShadow(*statement.variable))
            return visitDefinition(statement);
        const glsl::Function& function = *context_.function->function;
        if (statement.kind == Statement::Kind::Return && !statement.expressions.empty() &&
            copiesShadow(function.result)) {
            const std::string shadow = shadowOfCopy(statement.expressions[0], function.result);
            return runAfter(statement.expressions[0], resultShadow(function) + " = " + shadow);
        }
        for (Expression& value : statement.expressions) {
            const bool isLoopStep = statement.kind == Statement::Kind::Loop && &value != statement.expressions.data();
            if (statement.kind == Statement::Kind::Expression || isLoopStep) {
                visit(value); // its value is not used
            } else {
                checkRead(value);
            }
        }
    }

    void addParameters() {
        Statement& function = *context_.function;
        for (const Variable* parameter : function.function->parameters) {
            if (!hasShadow(*parameter)) continue;
            const std::string declared = codeOf(parameter->type) + " " + shadowOf(*parameter);
            if (takesShadowArgument(*parameter))
                function.extraParameters.push_back((parameter->passing == Access::Read ? "" : "inout ") + declared);
            if (parameter->passing == Access::Write)
                addBefore(function.children[0],
                          statementOf(fillStatements(shadowOf(*parameter), parameter->type, "1")));
            if (!takesShadowArgument(*parameter))
                addBefore(function.children[0], statementOf(declared + " = " + allInitialised(parameter->type) + "; "));
        }
    }

private:
    std::string allInitialised(const Type& type) { return context_.generated.splat(type, "0"); }

    /// The global through which a function returns its result's shadow.
    std::string resultShadow(const glsl::Function& function) {
        return context_.globals.emplace("sl_shadow_" + function.code, function.result).first->first;
    }

    /// Makes `code` run after the node has been evaluated. The expression's value is still the node's.
    void runAfter(Expression& node, const std::string& code) {
        wrapInCode(node, fmt::format("({0} = $0, {1}, {0})", context_.temporary(node.type), code));
    }

    [[nodiscard]] Reading readingOf(const Expression& node) const {
        return {.spelling = context_.file.spell(node), .origin = node.origin, .type = node.type, .root = rootOf(node)};
    }

    [[nodiscard]] bool mayBeDiscarded(const Variable* root) const {
        return root != nullptr && isLostOnDiscard(context_.file, *root);
    }

    /// Code that reports the read if any component of its shadow is set.
    std::string checkCode(const Reading& read, const std::string& shadow) {
        const std::string isUnset = fmt::format("{}({})", context_.generated.anyNonZero(read.type), shadow);
        const bool shared = read.root != nullptr && read.root->shared;
        const LogSite unset{.kind = LogSite::Kind::Fault,
                            .origin = read.origin,
                            .text = fmt::format("'{}' is read before {} set{}", read.spelling,
                                                read.type.isScalar() ? "it is" : "all of it is",
                                                shared ? "; the test must set what other invocations would" : ""),
                            .check = StrictCheck::Uninitialised};
        if (!mayBeDiscarded(read.root)) return context_.report(unset, isUnset);
        const LogSite discarded{
            .kind = LogSite::Kind::Fault,
            .origin = read.origin,
            .text = fmt::format("'{}' is read after the shader discarded, so it has no value", read.spelling),
            .check = StrictCheck::DiscardedOutput};
        return context_.report(discarded, fmt::format("all(bvec2(sl_discarded, {}))", isUnset)) + ", " +
               context_.report(unset, fmt::format("all(bvec2(!sl_discarded, {}))", isUnset));
    }

    /// Instruments an expression's operands without checking its own value, and returns its shadow. That is valid once
    /// the expression has been evaluated, since it may use an index that the evaluation stores.
    Shadow visit(Expression& node) {
        using enum Expression::Kind;
        if (node.mustBeConstant) return std::nullopt;
        if (node.kind == Name)
            return node.variable != nullptr && hasShadow(*node.variable) ? Shadow{shadowOf(*node.variable)}
                                                                         : std::nullopt;
        if (node.kind == Call && node.function != nullptr) return visitCall(node);
        if (node.kind != Member && node.kind != Index) return visitOperation(node);
        const Type base = node.operands[0].type;
        const Shadow shadow = visit(node.operands[0]);
        if (node.kind == Index) checkRead(node.operands[1]);
        if (!shadow) return std::nullopt;
        if (node.kind == Member && base.isScalar()) // a swizzle of a scalar, which GLSL lacks before 4.20
            return node.type.isScalar() ? *shadow : fmt::format("{}({})", codeOf(node.type), *shadow);
        if (node.kind == Member)
            return *shadow + "." + (base.structure != nullptr ? codeOf(glsl::Member{node.text}) : node.text);
        Expression& index = node.operands[1];
        if (index.mustBeConstant) return fmt::format("{}[{}]", *shadow, print(index));
        const std::string kept = context_.temporary({Type::Base::Int});
        wrapInCode(index, fmt::format("({} = int($0))", kept));
        return fmt::format("{}[{}]", *shadow, kept);
    }

    /// Instruments an expression whose value is used, which must therefore be initialised.
    void checkRead(Expression& node) {
        if (node.kind != Expression::Kind::Call && !isAccessPath(node) && !copiesShadow(node.type)) {
            visit(node); // it has no shadow, and spelling each operator of a long chain would be slow
            return;
        }
        const Reading read = readingOf(node);
        if (const Shadow shadow = visit(node)) runAfter(node, checkCode(read, *shadow));
    }

    /// Instruments a value that is copied into a variable of this type, and returns the shadow that the copy gets. That
    /// is empty if the type can have none.
    std::string shadowOfCopy(Expression& value, const Type& type) {
        if (!copiesShadow(type) || (context_.inTestCode() && mayBeDiscarded(rootOf(value)))) {
            checkRead(value);
        } else if (const Shadow shadow = visit(value)) {
            return *shadow;
        }
        return canHaveShadow(type) ? allInitialised(type) : "";
    }

    Shadow visitCall(Expression& node) {
        const glsl::Function& callee = *node.function;
        std::string before;
        std::string after;
        for (std::size_t i = 0; i < callee.parameters.size(); ++i) {
            const Variable& parameter = *callee.parameters[i];
            const Type given = node.operands[i].type;
            std::string shadow = parameter.passing == Access::Read ? shadowOfCopy(node.operands[i], parameter.type)
                                                                   : visit(node.operands[i]).value_or("");
            if (!takesShadowArgument(parameter)) continue;
            // An argument with no shadow, or one that is converted on its way out, is given a temporary shadow.
            if (shadow.empty() || (given != parameter.type && parameter.passing != Access::Read)) {
                if (!shadow.empty()) after += fmt::format("{} = {}, ", shadow, allInitialised(given));
                shadow = context_.temporary(parameter.type);
                before += fmt::format("{} = {}, ", shadow, allInitialised(parameter.type));
            }
            node.operands.push_back(codeOf(shadow));
        }
        if (!before.empty())
            wrapInCode(node, fmt::format("({0}{1} = $0, {2}{1})", before, context_.temporary(node.type), after));
        if (!copiesShadow(callee.result)) return std::nullopt;
        std::string kept = context_.temporary(callee.result); // another call would overwrite the global
        runAfter(node, kept + " = " + resultShadow(callee));
        return kept;
    }

    Shadow visitOperation(Expression& node) {
        using enum Expression::Kind;
        if (node.kind == Assignment && node.text == "=") return visitAssignment(node);
        if (node.kind == Comma) return visitComma(node);
        if (copiesShadow(node.type)) {
            if (node.kind == Conditional) return visitConditional(node);
            if (node.kind == Constructor) return visitConstructor(node);
            if (isValueWrapper(node)) return visit(node.operands[0]);
        }
        if (isSelection(node)) {
            visitSelection(node);
        } else if (node.kind != Length) {
            visitOperands(node);
        }
        return std::nullopt;
    }

    Shadow visitComma(Expression& node) {
        visit(node.operands[0]); // its value is not used
        if (copiesShadow(node.type)) return visit(node.operands[1]);
        checkRead(node.operands[1]);
        return std::nullopt;
    }

    Shadow visitConditional(Expression& node) {
        checkRead(node.operands[0]);
        std::string kept = context_.temporary(node.type);
        for (Expression& branch : std::span{node.operands}.subspan(1)) {
            const std::string shadow = shadowOfCopy(branch, node.type);
            runAfter(branch, fmt::format("{} = {}", kept, shadow));
        }
        return kept;
    }

    Shadow visitConstructor(Expression& node) {
        const auto isCopied = [](const Expression& part) { return copiesShadow(part.type) && !part.constant; };
        if (std::ranges::none_of(node.operands, isCopied) ||
            !std::ranges::all_of(node.operands, canHaveShadow, &Expression::type)) {
            visitOperands(node);
            return std::nullopt;
        }
        std::vector<std::string> parts;
        parts.reserve(node.operands.size());
        for (Expression& part : node.operands) parts.push_back(shadowOfCopy(part, Type{part.type}));
        return fmt::format("{}({})", codeOf(node.type), fmt::join(parts, ", "));
    }

    /// A `mix` by booleans reads only the components that it selects.
    void visitSelection(Expression& mix) {
        Expression& choice = mix.operands[2];
        std::string chosen;
        std::vector<std::string> checks;
        for (const std::size_t i : {0U, 1U}) {
            const Reading read = readingOf(mix.operands[i]);
            const Shadow shadow = visit(mix.operands[i]);
            if (!shadow) continue;
            if (chosen.empty()) chosen = context_.temporary(choice.type);
            const std::string floats = codeOf(choice.type.withBase(Type::Base::Float));
            const std::string selected = fmt::format("({}{}({}))", i == 0 ? "1.0 - " : "", floats, chosen);
            checks.push_back(
                checkCode(read, fmt::format("{}({}({}) * {})", codeOf(read.type), floats, *shadow, selected)));
        }
        checkRead(choice);
        if (checks.empty()) return;
        wrapInCode(choice, fmt::format("({} = $0)", chosen));
        runAfter(mix, fmt::format("{}", fmt::join(checks, ", ")));
    }

    void visitOperands(Expression& node) {
        std::vector<std::string> afterwards;
        for (Expression& operand : node.operands) {
            // An earlier pass's code may copy or log a struct, which is not the user's read of it.
            const bool isCopied = node.kind == Expression::Kind::Code && copiesShadow(operand.type);
            if (operand.access == Access::Read && !isCopied) {
                checkRead(operand);
                continue;
            }
            const Shadow shadow = visit(operand);
            if (!shadow || operand.access == Access::Read || node.kind == Expression::Kind::Intrinsic) continue;
            if (operand.access == Access::Update) afterwards.push_back(checkCode(readingOf(operand), *shadow));
            afterwards.push_back(*shadow + " = " + allInitialised(operand.type));
        }
        if (!afterwards.empty() && node.type.isKnown()) runAfter(node, fmt::format("{}", fmt::join(afterwards, ", ")));
    }

    Shadow visitAssignment(Expression& node) {
        const Shadow target = visit(node.operands[0]);
        if (!target) { // with no shadow to carry the state on, the assignment counts as a read
            checkRead(node.operands[1]);
            return std::nullopt;
        }
        const std::string source = shadowOfCopy(node.operands[1], node.type);
        runAfter(node, *target + " = " + source);
        return copiesShadow(node.type) ? target : std::nullopt;
    }

    void visitDefinition(Statement& definition) {
        const Variable& variable = *definition.variable;
        Statement shadow = companionOf(definition, shadowOf(variable));
        if (!definition.expressions.empty()) {
            shadow.expressions.push_back(codeOf(shadowOfCopy(definition.expressions[0], variable.type)));
        } else if (!isStageOutput(variable)) { // an output is uninitialised only during a run; see output_checks.cpp
            addAfter(shadow, statementOf(fillStatements(shadowOf(variable), variable.type, "1")));
        }
        addAfter(definition, std::move(shadow));
    }

    RewriteContext& context_;
};

} // namespace

void insertUninitialisedChecks(RewriteContext& context) {
    ShadowPropagator propagator{context};
    forEachStatement(*context.function, [&](Statement& statement) { propagator.rewrite(statement); });
    propagator.addParameters();
}

} // namespace shadelab::testing
