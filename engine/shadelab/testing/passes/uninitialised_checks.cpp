// Finds reads of uninitialised values with shadow variables, as MemorySanitizer does with shadow memory. A variable's
// shadow has the variable's type, so the same members, swizzles and indices apply to both. A component of the shadow is
// 1 while that component of the variable is uninitialised:
//
//     vec2 v;       ->   vec2 v; vec2 shadow_v = vec2(1);
//     v.x = a;      ->   v.x = a; shadow_v.x = 0;
//     a read of v   ->   (t = v, report(anyNonZero(shadow_v)), t)
//
// Copying a struct or an array that is partly uninitialised is allowed. Its shadow is copied with it: in an assignment,
// as an extra argument, and through a global for a function's result.

#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <optional>
#include <utility>

namespace shadelab::testing {
namespace {

using glsl::Access;

/// The GLSL for an expression's shadow. It is empty if the value is known to be initialised.
using Shadow = std::optional<std::string>;

bool canHaveShadow(const Type& type) {
    return type.isKnown() && type.base != Type::Base::Void && !type.holds(Type::Base::Opaque) &&
           !type.holds(Type::Base::Foreign);
}

/// Whether copying a value of this type copies its shadow. Any other copy counts as a read, and is checked.
bool copiesShadow(const Type& type) {
    return type.isAggregate() && canHaveShadow(type);
}

/// Whether callers pass the parameter's shadow as an extra argument.
bool takesShadowArgument(const Variable& parameter) {
    return canHaveShadow(parameter.type) && (parameter.passing != Access::Read || parameter.type.isAggregate());
}

bool hasShadow(const Variable& variable) {
    using enum Variable::Storage;
    if (variable.constant || !canHaveShadow(variable.type)) return false;
    if (variable.storage == Parameter) return takesShadowArgument(variable) || variable.passedOut;
    // A variable becomes uninitialised again when it is passed to an `out` parameter that the callee does not write.
    const bool mayBeUninitialised = !variable.initialised || variable.passedOut || variable.type.isAggregate();
    return variable.storage == Output ||
           ((variable.storage == Local || variable.storage == Global) && mayBeUninitialised);
}

std::string shadowOf(const Variable& variable) {
    return "sl_shadow_" + variable.code;
}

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
            if (statement.kind == Statement::Kind::Expression && isAccessPath(value)) {
                visit(value); // the statement `x;` does not use the value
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

    /// Code that reports the read of `path` if any component of its shadow is set.
    std::string checkCode(const Expression& path, const std::string& shadow) {
        const LogSite site{.kind = LogSite::Kind::Fault,
                           .origin = path.origin,
                           .text = fmt::format("'{}' is read before {} set", context_.file.spell(path),
                                               path.type.isScalar() ? "it is" : "all of it is"),
                           .check = StrictCheck::Uninitialised};
        return context_.report(site, fmt::format("{}({})", context_.generated.anyNonZero(path.type), shadow));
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
        if (node.kind != Member && node.kind != Index) {
            visitOperation(node);
            return std::nullopt;
        }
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
        // The message quotes the node as it was before it is rewritten.
        const Expression shown{
            .text = node.text, .type = node.type, .origin = node.origin, .range = node.range, .token = node.token};
        if (const Shadow shadow = visit(node)) runAfter(node, checkCode(shown, *shadow));
    }

    /// Instruments a value that is copied into a variable of this type, and returns the shadow that the copy gets. That
    /// is empty if the type can have none.
    std::string shadowOfCopy(Expression& value, const Type& type) {
        if (!copiesShadow(type)) {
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
        return copiesShadow(callee.result) ? Shadow{resultShadow(callee)} : std::nullopt;
    }

    void visitOperation(Expression& node) {
        if (node.kind == Expression::Kind::Length) return;
        const bool plainAssignment = node.kind == Expression::Kind::Assignment && node.text == "=";
        if (plainAssignment) return visitAssignment(node);
        std::vector<std::string> afterwards;
        for (Expression& operand : node.operands) {
            if (operand.access == Access::Read) {
                checkRead(operand);
                continue;
            }
            const Shadow shadow = visit(operand);
            if (!shadow || node.kind == Expression::Kind::Intrinsic) continue;
            if (operand.access == Access::Update) afterwards.push_back(checkCode(operand, *shadow));
            afterwards.push_back(*shadow + " = " + allInitialised(operand.type));
        }
        if (!afterwards.empty() && node.type.isKnown()) runAfter(node, fmt::format("{}", fmt::join(afterwards, ", ")));
    }

    void visitAssignment(Expression& node) {
        const Shadow target = visit(node.operands[0]);
        // If the target has no shadow to carry the state on, the assignment counts as a read.
        if (!target) return checkRead(node.operands[1]);
        const std::string source = shadowOfCopy(node.operands[1], node.type);
        runAfter(node, *target + " = " + source);
    }

    void visitDefinition(Statement& definition) {
        const Variable& variable = *definition.variable;
        // An output counts as uninitialised only while the shader runs. See outputChecks.
        const char* initialState = variable.storage == Variable::Storage::Output ? "0" : "1";
        Statement shadow = companionOf(definition, shadowOf(variable));
        const std::string value = definition.expressions.empty()
                                      ? context_.generated.splat(variable.type, initialState)
                                      : shadowOfCopy(definition.expressions[0], variable.type);
        shadow.expressions.push_back(codeOf(value));
        addAfter(definition, std::move(shadow));
    }

    RewriteContext& context_;
};

/// The outputs that the shader must write. Each is a variable and a subscript such as `[1]`, which
/// is empty for all of it.
std::set<std::pair<const Variable*, std::string>> requiredOutputs(const TestFile& file, const EntryPoint& entry) {
    std::set<std::pair<const Variable*, std::string>> required;
    for (const Statement& item : file.module.items) {
        if (!entry.shader.contains(item.origin)) continue;
        if (item.variable != nullptr && item.variable->storage == Variable::Storage::Output &&
            hasShadow(*item.variable))
            required.emplace(item.variable, "");
        if (item.function == nullptr || !file.calls.at(entry.main).functions.contains(item.function)) continue;
        // A built-in output is required only if some code that `main` can reach writes it.
        forEachExpression(item, [&](const Expression& node) {
            const bool indexed = node.kind == Expression::Kind::Index && node.operands[1].constant;
            const Variable* variable = indexed ? node.operands[0].variable : node.variable;
            if (variable == nullptr || !variable->isBuiltIn() || variable->storage != Variable::Storage::Output ||
                node.access == Access::Read)
                return;
            if (indexed == variable->type.isArray())
                required.emplace(variable, indexed ? "[" + print(node.operands[1]) + "]" : "");
        });
    }
    return required;
}

} // namespace

void insertUninitialisedChecks(RewriteContext& context) {
    ShadowPropagator propagator{context};
    forEachStatement(*context.function, [&](Statement& statement) { propagator.rewrite(statement); });
    propagator.addParameters();
}

OutputChecks outputChecks(RewriteContext& context, const EntryPoint& entry) {
    std::string before;
    std::string after;
    for (const auto& [variable, index] : requiredOutputs(context.file, entry)) {
        const std::string shadow = shadowOf(*variable) + index;
        const Type type = index.empty() ? variable->type : variable->type.element();
        const LogSite site{.kind = LogSite::Kind::Fault,
                           .origin = variable->isBuiltIn() ? entry.main->origin : variable->origin,
                           .text = fmt::format("the shader ends, and has not written {}its output '{}{}'",
                                               type.isScalar() ? "" : "all of ", variable->name, index),
                           .check = StrictCheck::UnwrittenOutput};
        before += fillStatements(shadow, type, "1");
        after +=
            context.report(site, fmt::format("!sl_discarded && {}({})", context.generated.anyNonZero(type), shadow)) +
            "; " + fillStatements(shadow, type, "0");
    }
    return {.before = statementOf(before), .after = statementOf(after)};
}

} // namespace shadelab::testing
