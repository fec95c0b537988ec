// A tracked variable has a twin of its own type, so that the same members, swizzles and indices reach both. A part
// of the twin is 1 while that part of the variable is not set. Structs and arrays may be copied with parts unset:
// their twins go with them, through assignments, arguments and results.

#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

using glsl::Access;
using Shadow = std::optional<std::string>;

bool canHaveShadow(const Type& type) {
    return type.isKnown() && type.base != Type::Base::Void && !type.holds(Type::Base::Opaque) &&
           !type.holds(Type::Base::Foreign);
}

bool copiesShadow(const Type& type) {
    return type.isAggregate() && canHaveShadow(type);
}

bool takesShadowArgument(const Variable& parameter) {
    return canHaveShadow(parameter.type) && (parameter.passing != Access::Read || parameter.type.isAggregate());
}

bool hasShadow(const Variable& variable) {
    using enum Variable::Storage;
    if (variable.constant || !canHaveShadow(variable.type)) return false;
    const bool mayBeUnset = !variable.initialised || variable.passedOut || variable.type.isAggregate();
    if (variable.storage == Parameter) return takesShadowArgument(variable) || variable.passedOut;
    return variable.storage == Output || ((variable.storage == Local || variable.storage == Global) && mayBeUnset);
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
        for (Expression& value : statement.expressions)
            statement.kind == Statement::Kind::Expression&& isAccessPath(value) ? void(visit(value)) : checkRead(value);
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

    std::string resultShadow(const glsl::Function& function) {
        return context_.globals.emplace("sl_shadow_" + function.code, function.result).first->first;
    }

    /// Runs the code after the node, whose value stays.
    void runAfter(Expression& node, const std::string& code) {
        wrapInCode(node, fmt::format("({0} = $0, {1}, {0})", context_.temporary(node.type), code));
    }

    std::string checkCode(const Expression& path, const std::string& shadow) {
        const bool whole = path.type.isScalar();
        const LogSite site{
            LogSite::Kind::Fault, path.origin,
            fmt::format("'{}' is read before {} set", context_.file.spell(path), whole ? "it is" : "all of it is")};
        return context_.report(site, fmt::format("{}({})", context_.generated.anyNonZero(path.type), shadow));
    }

    /// Rewrites what lies within a path, and returns the same path in its twin, which holds once the path is evaluated.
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
        const Type whole = node.operands[0].type;
        const Shadow shadow = visit(node.operands[0]);
        if (node.kind == Index) checkRead(node.operands[1]);
        if (!shadow) return std::nullopt;
        if (node.kind == Member && whole.isScalar())
            return node.type.isScalar() ? *shadow : fmt::format("{}({})", codeOf(node.type), *shadow);
        if (node.kind == Member)
            return *shadow + "." + (whole.structure != nullptr ? codeOf(glsl::Member{node.text}) : node.text);
        Expression& index = node.operands[1];
        if (index.mustBeConstant) return fmt::format("{}[{}]", *shadow, print(index));
        const std::string kept = context_.temporary({Type::Base::Int});
        wrapInCode(index, fmt::format("({} = int($0))", kept));
        return fmt::format("{}[{}]", *shadow, kept);
    }

    void checkRead(Expression& node) {
        const Expression shown{
            .text = node.text, .type = node.type, .origin = node.origin, .range = node.range, .token = node.token};
        if (const Shadow shadow = visit(node)) runAfter(node, checkCode(shown, *shadow));
    }

    /// The twin of a value that is copied into one of this type.
    std::string shadowOfCopy(Expression& value, const Type& type) {
        if (!copiesShadow(type)) checkRead(value);
        const Shadow shadow = copiesShadow(type) ? visit(value) : std::nullopt;
        return shadow || !canHaveShadow(type) ? shadow.value_or("") : allInitialised(type);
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
        // What is put where no twin can follow counts as read.
        if (!target) return checkRead(node.operands[1]);
        const std::string source = shadowOfCopy(node.operands[1], node.type);
        runAfter(node, *target + " = " + source);
    }

    void visitDefinition(Statement& definition) {
        const Variable& variable = *definition.variable;
        const char* unset = variable.storage == Variable::Storage::Output ? "0" : "1";
        Statement shadow = companionOf(definition, shadowOf(variable));
        shadow.expressions.push_back(codeOf(definition.expressions.empty()
                                                ? context_.generated.splat(variable.type, unset)
                                                : shadowOfCopy(definition.expressions[0], variable.type)));
        addAfter(definition, std::move(shadow));
    }

    RewriteContext& context_;
};

/// The parts of the outputs that the shader must write, as (variable, index or nothing).
std::set<std::pair<const Variable*, std::string>> requiredOutputs(const TestFile& file) {
    std::set<std::pair<const Variable*, std::string>> required;
    for (const Statement& item : file.module.items) {
        if (!file.source.isInShader(item.origin)) continue;
        if (item.variable != nullptr && item.variable->storage == Variable::Storage::Output &&
            hasShadow(*item.variable))
            required.emplace(item.variable, "");
        if (item.function == nullptr || !file.calls.at(file.main).functions.contains(item.function)) continue;
        forEachExpression(item, [&](const Expression& node) { // a built-in one is due if it is written anywhere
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
    ShadowPropagator checker{context};
    forEachStatement(*context.function, [&](Statement& statement) { checker.rewrite(statement); });
    checker.addParameters();
}

std::pair<Statement, Statement> outputChecks(RewriteContext& context) {
    std::string before;
    std::string after;
    for (const auto& [variable, index] : requiredOutputs(context.file)) {
        const std::string shadow = shadowOf(*variable) + index;
        const Type type = index.empty() ? variable->type : variable->type.element();
        const LogSite site{LogSite::Kind::Fault, variable->isBuiltIn() ? context.file.main->origin : variable->origin,
                           fmt::format("the shader ends, and has not written {}its output '{}{}'",
                                       type.isScalar() ? "" : "all of ", variable->name, index)};
        before += fillStatements(shadow, type, "1");
        after +=
            context.report(site, fmt::format("!sl_discarded && {}({})", context.generated.anyNonZero(type), shadow)) +
            "; " + fillStatements(shadow, type, "0");
    }
    return {statementOf(before), statementOf(after)};
}

} // namespace shadelab::testing
