#pragma once

#include <shadelab/glsl/syntax_tree.hpp>

#include <optional>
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

    std::unordered_map<std::string, std::vector<Function*>> functions;

private:
    template <class Table>
    [[nodiscard]] typename Table::mapped_type find(Table Scope::* table, const std::string& name) const {
        for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
            if (const auto found = ((*scope).*table).find(name); found != ((*scope).*table).end()) return found->second;
        }
        return {};
    }

    std::vector<Scope> scopes_{1};
};

} // namespace shadelab::glsl
