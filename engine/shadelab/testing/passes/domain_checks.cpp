// Checks for the operations whose results the GLSL specification leaves undefined, as
// UndefinedBehaviorSanitizer does for C:
//
//     sqrt(x)              ->   (r = (t = x, sqrt(t)), report(t < 0.0), r)
//     mix(a, sqrt(x), c)   ->   (r = mix(a, (t = x, sqrt(t)), s = c), report(t < 0.0 && s), r)   see poison.hpp
//     a[i]                 ->   a[(t = i, report(uint(t) >= length), t)]
//     const float k = e;   ->   const float k = e; e;   since only the copy can be instrumented

#include <shadelab/testing/passes/domains.hpp>
#include <shadelab/testing/passes/hoister.hpp>
#include <shadelab/testing/passes/passes.hpp>
#include <shadelab/testing/passes/poison.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace shadelab::testing {
namespace {

using Poisons = std::vector<Poison>;

void addPoison(Poisons& all, Poison poison) {
    const auto isSame = [&](const Poison& other) {
        return other.values == poison.values && other.components == poison.components;
    };
    if (!poison.anywhere().empty() && std::ranges::none_of(all, isSame)) all.push_back(std::move(poison));
}

class DomainChecker {
public:
    explicit DomainChecker(RewriteContext& context) : context_{context} {
        for (const Variable* variable : variablesThatKeepPoison(*context.function)) kept_[variable] = {};
    }

    void rewrite(Statement& statement) {
        const Expression* assignment = wholeAssignmentIn(statement);
        if (assignment != nullptr && kept_.contains(assignment->operands[0].variable)) {
            Expression* node = statement.expressions.data();
            while (node != assignment) node = node->operands.data();
            return assignKeepingPoison(*node);
        }
        for (Expression& value : statement.expressions) {
            if (kept_.contains(statement.variable)) {
                kept_[statement.variable] = visit(value, true);
            } else {
                check(value);
            }
        }
    }

private:
    /// Instruments an expression whose value is used, so that any poison in it is a fault.
    void check(Expression& node) { reportAfter(node, visit(node, false)); }

    void reportAfter(Expression& node, const Poisons& poisons) {
        if (poisons.empty()) return;
        std::string reports;
        for (const Poison& poison : poisons)
            reports += context_.report(poison.site, poison.anywhere(), poison.values) + ", ";
        wrapInCode(node, fmt::format("({0} = $0, {1}{0})", context_.temporary(node.type), reports));
    }

    /// Instruments an expression, and returns the poison of its value. `leadsToSelection` tells whether that of its
    /// operands should pass through it, instead of being reported.
    Poisons visit(Expression& node, bool leadsToSelection) {
        if (node.mustBeConstant) return {};
        if (const auto kept = kept_.find(node.variable); kept != kept_.end()) return kept->second;
        if (isSelection(node)) return visitSelection(node);
        const Domain* domain = isDeliberateNaN(node) ? nullptr : domainOf(node);
        // A part of a poisoned variable may be sound.
        const bool passes = passesPoison(node) && (leadsToSelection || kept_.contains(rootOf(node)));
        Poisons poisons;
        for (std::size_t i = 0; i < node.operands.size(); ++i) {
            if (!passes || (node.kind == Expression::Kind::Index && i == 1)) {
                check(node.operands[i]);
                continue;
            }
            for (Poison& poison : visit(node.operands[i], leadsToSelection))
                addPoison(poisons, spread(std::move(poison), node, i));
        }
        if (node.kind == Expression::Kind::Index) checkIndex(node);
        if (domain != nullptr) addPoison(poisons, poisonOutside(*domain, node));
        // This bounds the code that each later use of the value needs.
        constexpr std::size_t maxPoisons = 32;
        if (poisons.size() > maxPoisons) reportAfter(node, std::exchange(poisons, {}));
        return poisons;
    }

    /// `0.0 / 0.0` is how a test writes NaN.
    [[nodiscard]] bool isDeliberateNaN(const Expression& node) const {
        return node.text == "/" && node.constant && node.type.isFloatingPoint() && node.origin.file == 0 &&
               context_.inTestCode();
    }

    Poisons visitSelection(Expression& mix) {
        const std::array operands{visit(mix.operands[0], true), visit(mix.operands[1], true)};
        Expression& choice = mix.operands[2];
        check(choice);
        if (operands[0].empty() && operands[1].empty()) return {};
        const std::string chosen = context_.temporary(choice.type);
        wrapInCode(choice, fmt::format("({} = $0)", chosen));
        Poisons poisons;
        for (std::size_t i = 0; i < operands.size(); ++i) {
            for (const Poison& before : operands.at(i)) {
                Poison poison = spread(before, mix, i);
                for (int row = 0; std::string & condition : poison.components) {
                    const std::string selected = (i == 0 ? "!" : "") + chosen + componentOf(choice.type, row++);
                    if (!condition.empty()) condition = fmt::format("all(bvec2({}, {}))", condition, selected);
                }
                addPoison(poisons, std::move(poison));
            }
        }
        return poisons;
    }

    void assignKeepingPoison(Expression& assignment) {
        const Variable* variable = assignment.operands[0].variable;
        const Domain* domain = domainOf(assignment);
        const std::array operands{assignment.text == "=" ? Poisons{} : kept_[variable],
                                  visit(assignment.operands[1], true)};
        Poisons poisons;
        for (std::size_t i = 0; i < operands.size(); ++i) {
            for (const Poison& poison : operands.at(i)) addPoison(poisons, spread(poison, assignment, i));
        }
        if (domain != nullptr) addPoison(poisons, poisonOutside(*domain, assignment));
        kept_[variable] = std::move(poisons);
    }

    /// Makes the operation keep its operands in temporaries, and returns the poison that it makes of them.
    Poison poisonOutside(const Domain& domain, Expression& node) {
        Poison poison{.site = {.kind = LogSite::Kind::Fault,
                               .origin = node.origin,
                               .text = fmt::format("{} is undefined {}", context_.file.spell(node), domain.message),
                               .check = domain.check}};
        Expression shape{.type = node.type}; // what the conditions need to know of the operands, before they move
        Hoister hoister{context_};
        std::vector<std::string> names;
        for (Expression& operand : node.operands) {
            const std::string label = context_.file.spell(operand);
            shape.operands.push_back({.type = operand.type, .constant = operand.constant});
            if (operand.access == glsl::Access::Read) {
                names.push_back(hoister.hoistValue(operand));
            } else {
                hoister.hoistIndices(operand);
                names.push_back(context_.temporary(operand.type));
            }
            if (operand.access == glsl::Access::Write) continue;
            poison.site.labels.push_back(label);
            poison.site.types.push_back(operand.type);
            poison.values.push_back(names.back());
        }
        if (node.kind == Expression::Kind::Assignment) hoister.add(names[0] + " = $0", readOf(node.operands[0]));
        poison.components = undefinedComponents(context_, domain, shape, names);
        hoister.add("$0", node);
        hoister.replace(node);
        return poison;
    }

    void checkIndex(Expression& node) {
        const Type& indexed = node.operands[0].type;
        Expression& index = node.operands[1];
        if (index.constant || !index.type.isInteger() || (!indexed.isKnown() && !indexed.isArray())) return;
        const std::string kept = context_.temporary(index.type);
        const LogSite site{.kind = LogSite::Kind::Fault,
                           .origin = node.origin,
                           .text = fmt::format("{} is out of range: the index must be from 0 to {}",
                                               context_.file.spell(node), indexed.length() - 1),
                           .labels = {context_.file.spell(index)},
                           .types = {index.type},
                           .check = StrictCheck::OutOfRange};
        const std::string check =
            context_.report(site, fmt::format("uint({}) >= {}u", kept, indexed.length()), {&kept, 1});
        wrapInCode(index, fmt::format("({0} = $0, {1}, {0})", kept, check));
    }

    RewriteContext& context_;
    std::map<const Variable*, Poisons> kept_; ///< the poison that each variable holds at the current statement
};

/// A statement that evaluates a constant's initialiser again, or an empty one if nothing in it has a domain.
Statement initialiserCopyOf(const Statement& definition) {
    bool hasDomain = false;
    forEachExpression(definition, [&](const Expression& node) { hasDomain = hasDomain || domainOf(node) != nullptr; });
    if (!hasDomain) return {};
    Statement copy{.kind = Statement::Kind::Expression, .expressions = definition.expressions};
    copy.expressions[0].mustBeConstant = false;
    return copy;
}

/// Adds the initialisers of the global constants that the code uses, directly or through other constants.
void addGlobalInitialisers(const TestFile& file, const Statement& code, std::set<const Variable*>& seen,
                           Statement& copies) {
    forEachExpression(code, [&](const Expression& node) {
        const Variable* variable = node.variable;
        if (variable == nullptr || !variable->constant || !variable->isGlobal() || !seen.insert(variable).second)
            return;
        const Statement& definition = *std::ranges::find(file.module.items, variable, &Statement::variable);
        addGlobalInitialisers(file, definition, seen, copies);
        copies.children.push_back(initialiserCopyOf(definition));
    });
}

/// A local constant is checked where it is defined, and a global one on entry to each function that uses it.
void copyConstantInitialisers(RewriteContext& context) {
    Statement globals;
    std::set<const Variable*> seen;
    addGlobalInitialisers(context.file, *context.function, seen, globals);
    forEachStatement(*context.function, [&](Statement& statement) {
        if (statement.variable != nullptr && statement.variable->constant)
            addAfter(statement, initialiserCopyOf(statement));
    });
    if (!globals.children.empty()) addBefore(context.function->children[0], std::move(globals));
}

} // namespace

void insertDomainChecks(RewriteContext& context) {
    copyConstantInitialisers(context);
    DomainChecker checker{context};
    forEachStatement(*context.function, [&](Statement& statement) { checker.rewrite(statement); });
}

} // namespace shadelab::testing
