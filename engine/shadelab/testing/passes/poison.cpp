#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/passes/domains.hpp>
#include <shadelab/testing/passes/poison.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

namespace shadelab::testing {
namespace {

/// For each component of the node's value, the one component of the operand that it depends on, if any. The result is
/// empty if every component may depend on all of the operand.
std::vector<std::optional<std::size_t>> dependencesOn(const Expression& node, std::size_t operand) {
    constexpr std::array<std::string_view, 5> acrossComponents{"cross", "normalize", "faceforward", "reflect",
                                                               "refract"};
    const Type& from = node.operands[operand].type;
    if (node.type.isMatrix() || std::ranges::any_of(node.operands, &Type::isMatrix, &Expression::type)) return {};
    std::vector<std::optional<std::size_t>> sources(node.type.components());
    if (node.kind == Expression::Kind::Member) {
        std::ranges::copy(glsl::swizzleOf(node.text), sources.begin());
    } else if (node.kind == Expression::Kind::Index) {
        const std::vector<double> index = glsl::valueOf(node.operands[1]);
        if (index.empty() || index[0] < 0 || index[0] >= from.rows) return {};
        sources[0] = static_cast<std::size_t>(index[0]);
    } else if (node.kind == Expression::Kind::Constructor) {
        std::ranges::transform(componentSources(node), sources.begin(), [&](const ComponentSource& source) {
            return source.operand == operand ? std::optional{source.component} : std::nullopt;
        });
    } else if (from.rows == node.type.rows && std::ranges::count(acrossComponents, builtInNameOf(node)) == 0) {
        for (std::size_t i = 0; i < sources.size(); ++i) sources[i] = i;
    } else {
        return {};
    }
    return sources;
}

/// A statement that gives a local variable a value, in the block that defines it.
struct LocalStore {
    const Variable* variable = nullptr;
    const Expression* value = nullptr;
    bool isAssignment = false;
};

void findStores(const Statement& block, std::set<const Variable*>& defined, std::vector<LocalStore>& stores) {
    for (const Statement& statement : block.children) {
        if (statement.kind == Statement::Kind::Sequence) findStores(statement, defined, stores);
        // Poison refers to temporaries, so it cannot go into a variable that outlives the function.
        if (const Variable* variable = statement.variable;
            variable != nullptr && !statement.declaredElsewhere && !variable->constant && variable->type.isPlain()) {
            defined.insert(variable);
            if (!statement.expressions.empty()) stores.push_back({variable, statement.expressions.data()});
        }
        const Expression* assignment = wholeAssignmentIn(statement);
        if (assignment != nullptr && defined.contains(assignment->operands[0].variable))
            stores.push_back({assignment->operands[0].variable, &assignment->operands[1], true});
    }
}

std::vector<LocalStore> localStoresOf(const Statement& function) {
    std::vector<LocalStore> stores;
    forEachStatement(function, [&](const Statement& block) {
        std::set<const Variable*> defined;
        for (const Variable* parameter : function.function->parameters) {
            if (&block == function.children.data() && parameter->passing == glsl::Access::Read &&
                parameter->type.isPlain())
                defined.insert(parameter);
        }
        // A case label lets control jump over a store.
        if (block.kind == Statement::Kind::Block &&
            std::ranges::count(block.children, Statement::Kind::Case, &Statement::kind) == 0)
            findStores(block, defined, stores);
    });
    return stores;
}

} // namespace

std::string Poison::anywhere() const {
    std::set<std::string> distinct(components.begin(), components.end());
    distinct.erase("");
    if (distinct.size() <= 1) return distinct.empty() ? "" : *distinct.begin();
    return fmt::format("(int({}) != 0)", fmt::join(distinct, ") + int(")); // || would compile to branches
}

bool isValueWrapper(const Expression& node) {
    return node.kind == Expression::Kind::Code && node.operands.size() == 1 && node.operands[0].type == node.type;
}

bool isSelection(const Expression& node) {
    return node.kind == Expression::Kind::Call && node.function == nullptr && node.text == "mix" &&
           node.operands.size() == 3 && node.type.isPlain() &&
           node.operands[2].type == node.type.withBase(Type::Base::Bool);
}

bool passesPoison(const Expression& node) {
    using enum Expression::Kind;
    const auto isPlainValue = [](const Expression& one) {
        return one.type.isPlain() && one.access == glsl::Access::Read;
    };
    if (!isPlainValue(node) || !std::ranges::all_of(node.operands, isPlainValue)) return false;
    if (node.kind == Binary) return node.text != "&&" && node.text != "||";
    if (node.kind == Call) return node.function == nullptr;
    return node.kind == Prefix || node.kind == Member || node.kind == Index || node.kind == Constructor ||
           isValueWrapper(node);
}

Poison spread(Poison poison, const Expression& node, std::size_t operand) {
    const std::vector<std::optional<std::size_t>> sources = dependencesOn(node, operand);
    std::vector<std::string> components(node.type.components(), sources.empty() ? poison.anywhere() : "");
    for (std::size_t i = 0; i < sources.size(); ++i) {
        if (const std::optional<std::size_t> source = sources[i]) components[i] = poison.components.at(*source);
    }
    poison.components = std::move(components);
    return poison;
}

const Expression* wholeAssignmentIn(const Statement& statement) {
    if (statement.kind != Statement::Kind::Expression) return nullptr;
    const Expression* node = statement.expressions.data();
    while (isValueWrapper(*node)) node = node->operands.data();
    return node->kind == Expression::Kind::Assignment && node->operands[0].variable != nullptr ? node : nullptr;
}

std::set<const Variable*> variablesThatKeepPoison(const Statement& function) {
    std::set<const Variable*> selected; // the variables whose values lead to a selection
    const auto select = [&](const Expression& node) { selected.insert(node.variable); };
    std::map<const Variable*, int> otherWrites;
    forEachExpression(function, [&](const Expression& node) {
        if (node.access != glsl::Access::Read) ++otherWrites[node.variable];
        if (!isSelection(node)) return;
        forEachSubexpression(node.operands[0], select);
        forEachSubexpression(node.operands[1], select);
    });
    if (selected.empty()) return {};
    const std::vector<LocalStore> stores = localStoresOf(function);
    for (std::size_t known = 0; known != selected.size();) {
        known = selected.size();
        for (const LocalStore& store : stores) {
            if (selected.contains(store.variable)) forEachSubexpression(*store.value, select);
        }
    }
    for (const LocalStore& store : stores) otherWrites[store.variable] -= store.isAssignment ? 1 : 0;
    std::set<const Variable*> keepers;
    for (const LocalStore& store : stores) {
        if (selected.contains(store.variable) && otherWrites[store.variable] == 0) keepers.insert(store.variable);
    }
    return keepers;
}

} // namespace shadelab::testing
