// A tracked variable has a twin of its own type, so that the same members, swizzles and indices reach both. A part
// of the twin is 1 while that part of the variable is not set. Structs and arrays may be copied with parts unset:
// their twins go with them, through assignments, arguments and results.

#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

using glsl::Access;
using Twin = std::optional<std::string>;

bool canHaveTwin(const Type& type) {
    return type.isKnown() && type.base != Type::Base::Void && !type.holds(Type::Base::Opaque) &&
           !type.holds(Type::Base::Foreign);
}

bool carriesTwin(const Type& type) {
    return type.isAggregate() && canHaveTwin(type);
}

bool takesTwin(const Variable& parameter) {
    return canHaveTwin(parameter.type) && (parameter.passing != Access::Read || parameter.type.isAggregate());
}

bool hasTwin(const Variable& variable) {
    using enum Variable::Storage;
    if (variable.constant || !canHaveTwin(variable.type)) return false;
    const bool mayBeUnset = !variable.initialised || variable.passedOut || variable.type.isAggregate();
    if (variable.storage == Parameter) return takesTwin(variable) || variable.passedOut;
    return variable.storage == Output || ((variable.storage == Local || variable.storage == Global) && mayBeUnset);
}

std::string twinOf(const Variable& variable) {
    return "sl_unset_" + variable.code;
}

class UnsetChecker {
public:
    explicit UnsetChecker(Draft& draft) : draft_{draft} {}

    void rewrite(Statement& statement) {
        if (statement.kind == Statement::Kind::Definition && statement.variable != nullptr &&
            hasTwin(*statement.variable))
            return define(statement);
        const glsl::Function& function = *draft_.function->function;
        if (statement.kind == Statement::Kind::Return && !statement.expressions.empty() &&
            carriesTwin(function.result)) {
            const std::string twin = copy(statement.expressions[0], function.result);
            return thenDo(statement.expressions[0], resultTwin(function) + " = " + twin);
        }
        for (Expression& value : statement.expressions)
            statement.kind == Statement::Kind::Expression&& isPath(value) ? void(follow(value)) : read(value);
    }

    void addParameters() {
        Statement& function = *draft_.function;
        for (const Variable* parameter : function.function->parameters) {
            if (!hasTwin(*parameter)) continue;
            const std::string declared = codeOf(parameter->type) + " " + twinOf(*parameter);
            if (takesTwin(*parameter))
                function.moreParameters.push_back((parameter->passing == Access::Read ? "" : "inout ") + declared);
            if (parameter->passing == Access::Write)
                addBefore(function.children[0], statementOf(filling(twinOf(*parameter), parameter->type, "1")));
            if (!takesTwin(*parameter))
                addBefore(function.children[0], statementOf(declared + " = " + allSet(parameter->type) + "; "));
        }
    }

private:
    std::string allSet(const Type& type) { return draft_.helpers.filled(type, "0"); }

    std::string resultTwin(const glsl::Function& function) {
        return draft_.globals.emplace("sl_unset_" + function.code, function.result).first->first;
    }

    /// Runs the code after the node, whose value stays.
    void thenDo(Expression& node, const std::string& code) {
        wrap(node, fmt::format("({0} = $0, {1}, {0})", draft_.temporary(node.type), code));
    }

    std::string checking(const Expression& path, const std::string& twin) {
        const bool whole = path.type.isScalar();
        const Site site{
            Site::Kind::Fault, path.origin,
            fmt::format("'{}' is read before {} set", draft_.file.spell(path), whole ? "it is" : "all of it is")};
        return draft_.report(site, fmt::format("{}({})", draft_.helpers.anyOf(path.type), twin));
    }

    /// Rewrites what lies within a path, and returns the same path in its twin, which holds once the path is evaluated.
    Twin follow(Expression& node) {
        using enum Expression::Kind;
        if (node.mustBeConstant) return std::nullopt;
        if (node.kind == Name)
            return node.variable != nullptr && hasTwin(*node.variable) ? Twin{twinOf(*node.variable)} : std::nullopt;
        if (node.kind == Call && node.function != nullptr) return call(node);
        if (node.kind != Member && node.kind != Index) {
            operate(node);
            return std::nullopt;
        }
        const Type whole = node.operands[0].type;
        const Twin twin = follow(node.operands[0]);
        if (node.kind == Index) read(node.operands[1]);
        if (!twin) return std::nullopt;
        if (node.kind == Member && whole.isScalar())
            return node.type.isScalar() ? *twin : fmt::format("{}({})", codeOf(node.type), *twin);
        if (node.kind == Member)
            return *twin + "." + (whole.structure != nullptr ? codeOf(glsl::Member{node.text}) : node.text);
        Expression& index = node.operands[1];
        if (index.mustBeConstant) return fmt::format("{}[{}]", *twin, print(index));
        const std::string kept = draft_.temporary({Type::Base::Int});
        wrap(index, fmt::format("({} = int($0))", kept));
        return fmt::format("{}[{}]", *twin, kept);
    }

    void read(Expression& node) {
        const Expression shown{
            .text = node.text, .type = node.type, .origin = node.origin, .range = node.range, .token = node.token};
        if (const Twin twin = follow(node)) thenDo(node, checking(shown, *twin));
    }

    /// The twin of a value that is copied into one of this type.
    std::string copy(Expression& value, const Type& type) {
        if (!carriesTwin(type)) read(value);
        const Twin twin = carriesTwin(type) ? follow(value) : std::nullopt;
        return twin || !canHaveTwin(type) ? twin.value_or("") : allSet(type);
    }

    Twin call(Expression& node) {
        const glsl::Function& callee = *node.function;
        std::string before;
        std::string after;
        for (std::size_t i = 0; i < callee.parameters.size(); ++i) {
            const Variable& parameter = *callee.parameters[i];
            const Type given = node.operands[i].type;
            std::string twin = parameter.passing == Access::Read ? copy(node.operands[i], parameter.type)
                                                                 : follow(node.operands[i]).value_or("");
            if (!takesTwin(parameter)) continue;
            if (twin.empty() || (given != parameter.type && parameter.passing != Access::Read)) {
                if (!twin.empty()) after += fmt::format("{} = {}, ", twin, allSet(given));
                twin = draft_.temporary(parameter.type);
                before += fmt::format("{} = {}, ", twin, allSet(parameter.type));
            }
            node.operands.push_back(codeOf(twin));
        }
        if (!before.empty())
            wrap(node, fmt::format("({0}{1} = $0, {2}{1})", before, draft_.temporary(node.type), after));
        return carriesTwin(callee.result) ? Twin{resultTwin(callee)} : std::nullopt;
    }

    void operate(Expression& node) {
        if (node.kind == Expression::Kind::Length) return;
        const bool plainAssignment = node.kind == Expression::Kind::Assignment && node.text == "=";
        if (plainAssignment) return assign(node);
        std::vector<std::string> afterwards;
        for (Expression& operand : node.operands) {
            if (operand.access == Access::Read) {
                read(operand);
                continue;
            }
            const Twin twin = follow(operand);
            if (!twin || node.kind == Expression::Kind::Intrinsic) continue;
            if (operand.access == Access::Update) afterwards.push_back(checking(operand, *twin));
            afterwards.push_back(*twin + " = " + allSet(operand.type));
        }
        if (!afterwards.empty() && node.type.isKnown()) thenDo(node, fmt::format("{}", fmt::join(afterwards, ", ")));
    }

    void assign(Expression& node) {
        const Twin target = follow(node.operands[0]);
        // What is put where no twin can follow counts as read.
        if (!target) return read(node.operands[1]);
        const std::string source = copy(node.operands[1], node.type);
        thenDo(node, *target + " = " + source);
    }

    void define(Statement& definition) {
        const Variable& variable = *definition.variable;
        const char* unset = variable.storage == Variable::Storage::Output ? "0" : "1";
        Statement twin = companionOf(definition, twinOf(variable));
        twin.expressions.push_back(codeOf(definition.expressions.empty()
                                              ? draft_.helpers.filled(variable.type, unset)
                                              : copy(definition.expressions[0], variable.type)));
        addAfter(definition, std::move(twin));
    }

    Draft& draft_;
};

/// The parts of the outputs that the shader must write, as (variable, index or nothing).
std::set<std::pair<const Variable*, std::string>> dueOutputs(const TestFile& file) {
    std::set<std::pair<const Variable*, std::string>> due;
    for (const Statement& item : file.module.items) {
        if (!file.source.isInShader(item.origin)) continue;
        if (item.variable != nullptr && item.variable->storage == Variable::Storage::Output && hasTwin(*item.variable))
            due.emplace(item.variable, "");
        if (item.function == nullptr || !file.calls.at(file.main).functions.contains(item.function)) continue;
        forEachExpression(item, [&](const Expression& node) { // a built-in one is due if it is written anywhere
            const bool indexed = node.kind == Expression::Kind::Index && node.operands[1].constant;
            const Variable* variable = indexed ? node.operands[0].variable : node.variable;
            if (variable == nullptr || !variable->isBuiltIn() || variable->storage != Variable::Storage::Output ||
                node.access == Access::Read)
                return;
            if (indexed == variable->type.isArray())
                due.emplace(variable, indexed ? "[" + print(node.operands[1]) + "]" : "");
        });
    }
    return due;
}

} // namespace

void checkUnset(Draft& draft) {
    UnsetChecker checker{draft};
    forEachStatement(*draft.function, [&](Statement& statement) { checker.rewrite(statement); });
    checker.addParameters();
}

std::pair<Statement, Statement> outputChecks(Draft& draft) {
    std::string before;
    std::string after;
    for (const auto& [variable, index] : dueOutputs(draft.file)) {
        const std::string twin = twinOf(*variable) + index;
        const Type type = index.empty() ? variable->type : variable->type.element();
        const Site site{Site::Kind::Fault, variable->isBuiltIn() ? draft.file.main->origin : variable->origin,
                        fmt::format("the shader ends, and has not written {}its output '{}{}'",
                                    type.isScalar() ? "" : "all of ", variable->name, index)};
        before += filling(twin, type, "1");
        after += draft.report(site, fmt::format("!sl_discarded && {}({})", draft.helpers.anyOf(type), twin)) + "; " +
                 filling(twin, type, "0");
    }
    return {statementOf(before), statementOf(after)};
}

} // namespace shadelab::testing
