#pragma once

#include <shadelab/glsl/syntax_tree.hpp>

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

namespace shadelab::glsl {

/// The symbol table. Variables, types and functions have separate namespaces, as in GLSL 1.10.
class Scopes {
public:
    struct Scope {
        std::unordered_map<std::string, Variable*> variables;
        std::unordered_map<std::string, const Struct*> structs;
        std::unordered_map<std::string, Precision> defaultPrecisions; ///< for `float`, `int` and each opaque type
    };

    using Functions = std::unordered_map<std::string, std::vector<Function*>>;

    /// Some of the names of the global scope.
    struct Names {
        Scope scope;
        Functions functions;
    };

    /// Built-in names are in the outermost scope, and a file's own in the next.
    void open() { scopes_.emplace_back(); }
    void close() { scopes_.pop_back(); }
    [[nodiscard]] std::size_t depth() const { return scopes_.size(); }
    [[nodiscard]] Scope& innermost() { return scopes_.back(); }

    [[nodiscard]] Variable* variable(const std::string& name) const { return find(&Scope::variables, name); }

    [[nodiscard]] std::optional<Type> type(const std::string& name) const {
        const Struct* own = find(&Scope::structs, name);
        return own != nullptr ? Type{.base = Type::Base::Struct, .structure = own} : builtInType(name);
    }

    [[nodiscard]] Precision defaultPrecision(const std::string& type) const {
        return find(&Scope::defaultPrecisions, type);
    }

    /// A copy of the global names, for `takeSince`.
    [[nodiscard]] Names globals() const { return {scopes_.back(), functions}; }

    /// Removes the global names that were declared after `earlier` was copied, and returns them.
    Names takeSince(const Names& earlier);

    /// Makes the names of a shader visible.
    void add(const Names& names);

    /// Makes the names of a vertex and a fragment shader visible together. Where they declare one name with different
    /// meanings, it becomes ambiguous instead. `isSameCode` tells whether two functions have the same definition.
    void addPair(Names vertex, Names fragment, const std::function<bool(const Function&, const Function&)>& isSameCode);

    /// Throws a SourceError that explains it, if the name is ambiguous.
    void refuseAmbiguous(const std::string& name, const Origin& use) const;

    Functions functions;

private:
    template <class Table>
    [[nodiscard]] typename Table::mapped_type find(Table Scope::* table, const std::string& name) const {
        for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
            if (const auto found = ((*scope).*table).find(name); found != ((*scope).*table).end()) return found->second;
        }
        return {};
    }

    std::vector<Scope> scopes_{1};
    std::set<std::string> ambiguous_;
};

} // namespace shadelab::glsl
