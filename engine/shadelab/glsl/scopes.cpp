#include <shadelab/glsl/scopes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace shadelab::glsl {
namespace {

/// Whether one variable can stand for both: they are linked to each other, or they are equal constants.
bool areOneVariable(const Variable& vertex, const Variable& fragment) {
    using enum Variable::Storage;
    if (vertex.storage == Output && fragment.storage == Input)
        return !vertex.location || !fragment.location ||
               (vertex.location == fragment.location && vertex.linking.component == fragment.linking.component);
    if (vertex.storage != fragment.storage || vertex.block != fragment.block) return false;
    if (vertex.linking.pushConstant) return vertex.type == fragment.type;
    if (vertex.storage == Uniform || vertex.storage == Buffer)
        return !vertex.linking.binding || !fragment.linking.binding ||
               (vertex.linking.binding == fragment.linking.binding &&
                vertex.linking.set.value_or(0) == fragment.linking.set.value_or(0));
    return !vertex.value.empty() && vertex.value == fragment.value && vertex.type == fragment.type;
}

/// Whether the pipeline reads or writes the variable, so that a test has to.
bool isInInterface(const Variable& variable) {
    return variable.storage != Variable::Storage::Global;
}

template <class Table>
Table takeNewEntries(Table& table, const Table& earlier) {
    Table taken;
    for (const auto& entry : table) {
        if (!earlier.contains(entry.first)) taken.insert(entry);
    }
    for (const auto& entry : taken) table.erase(entry.first);
    return taken;
}

} // namespace

Scopes::Names Scopes::takeSince(const Names& earlier) {
    Names taken{.scope = {.variables = takeNewEntries(innermost().variables, earlier.scope.variables),
                          .structs = takeNewEntries(innermost().structs, earlier.scope.structs)}};
    for (auto [name, overloads] : std::exchange(functions, earlier.functions)) {
        if (const auto old = functions.find(name); old != functions.end())
            std::erase_if(overloads, [&](const Function* one) { return std::ranges::count(old->second, one) != 0; });
        if (!overloads.empty()) taken.functions.emplace(name, std::move(overloads));
    }
    return taken;
}

void Scopes::add(const Names& names) {
    innermost().variables.insert(names.scope.variables.begin(), names.scope.variables.end());
    innermost().structs.insert(names.scope.structs.begin(), names.scope.structs.end());
    for (const auto& [name, overloads] : names.functions)
        functions[name].insert(functions[name].begin(), overloads.begin(), overloads.end());
}

void Scopes::addPair(Names vertex, Names fragment,
                     const std::function<bool(const Function&, const Function&)>& isSameCode) {
    std::set<std::string> clashes;
    for (const auto& [name, first] : vertex.scope.variables) {
        const auto second = fragment.scope.variables.find(name);
        if (second == fragment.scope.variables.end() || areOneVariable(*first, *second->second)) continue;
        if (isInInterface(*first) == isInInterface(*second->second)) {
            clashes.insert(name);
        } else if (isInInterface(*first)) {
            second->second = first;
        }
    }
    for (const auto& [name, first] : vertex.scope.structs) {
        const auto second = fragment.scope.structs.find(name);
        if (second != fragment.scope.structs.end() && second->second->code != first->code) clashes.insert(name);
    }
    for (const auto& [name, overloads] : vertex.functions) {
        const auto others = fragment.functions.find(name);
        if (others == fragment.functions.end()) continue;
        for (const Function* first : overloads) {
            const auto differs = [&](const Function* second) {
                return first->takesSameTypesAs(*second) && !isSameCode(*first, *second);
            };
            if (std::ranges::any_of(others->second, differs)) clashes.insert(name);
        }
    }
    for (Names* names : {&fragment, &vertex}) { // the first to be added wins
        for (const std::string& name : clashes) {
            names->scope.variables.erase(name);
            names->scope.structs.erase(name);
            names->functions.erase(name);
        }
        add(*names);
    }
    ambiguous_ = std::move(clashes);
}

void Scopes::refuseAmbiguous(const std::string& name, const Origin& use) const {
    if (!ambiguous_.contains(name)) return;
    throw SourceError{use,
                      fmt::format("'{}' is ambiguous, because each of the two shaders has its own; to use it, test "
                                  "that shader in a file of its own",
                                  name)};
}

} // namespace shadelab::glsl
