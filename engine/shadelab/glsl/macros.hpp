#pragma once

#include <shadelab/glsl/shader_text.hpp>

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab::glsl {

/// The table of `#define`s, and their expansion.
class Macros {
public:
    struct Macro {
        Origin origin;
        std::string definition;
        bool takesArguments = false;
        std::vector<std::string> parameters;
        Tokens body;
        bool expanding = false; ///< its replacement is being rescanned, during which it does not expand again
    };

    using Table = std::map<std::string, Macro>;

    /// Called at each use of a macro, with the tokens before it and the token after it. If it
    /// returns true, that use is not expanded.
    std::function<bool(const SourceToken& use, const Macro&, const Tokens& before, std::string_view after)>
        suppressesExpansion;

    /// The offset that the last `#line` adds to `__LINE__`.
    int lineShift = 0;

    [[nodiscard]] const Table& all() const { return macros_; }

    /// `definition` is what follows `#define`.
    void define(std::span<const SourceToken> definition, const Origin& origin);
    void addMissing(const Table& others) { macros_.insert(others.begin(), others.end()); }
    void undefine(const std::string& name) { macros_.erase(name); }
    [[nodiscard]] bool isDefined(const std::string& name) const { return macros_.contains(name); }

    /// Tokens that a macro produces take the origin of its use.
    [[nodiscard]] Tokens expand(Tokens tokens, int depth = 0);

private:
    Macro* macroFor(SourceToken& use, const Tokens& before, Tokens& pending);
    void passMarkers(Tokens& pending);
    std::vector<Tokens> takeArguments(Tokens& pending, const SourceToken& use);
    Tokens substitute(const Macro& macro, const std::vector<Tokens>& arguments, const SourceToken& use, int depth);

    Table macros_;
    std::size_t produced_ = 0; ///< how many tokens all expansions have produced
};

/// The value of the condition of an `#if`, whose macros are already expanded.
long long evaluateCondition(std::span<const SourceToken> tokens, const Origin& origin);

/// Like evaluateCondition, but a remaining name is an error, where `#if` would treat it as 0.
long long evaluateCount(std::span<const SourceToken> tokens, const Origin& origin);

} // namespace shadelab::glsl
