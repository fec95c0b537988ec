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

    /// Called with each name in a condition before it is looked up, so that it can be defined on demand.
    std::function<void(const std::string&)> onNameInCondition;

    /// GLSL ES has no `##`.
    bool allowsPasting = true;

    /// The offset that the last `#line` adds to `__LINE__`.
    int lineShift = 0;

    [[nodiscard]] const Table& all() const { return macros_; }

    /// `definition` is what follows `#define`.
    void define(std::span<const SourceToken> definition, const Origin& origin);
    void addMissing(const Table& others);
    void undefine(const std::string& name);
    [[nodiscard]] bool isDefined(const std::string& name) const { return macros_.contains(name); }

    /// A hash of the current definitions.
    [[nodiscard]] std::size_t fingerprint() const { return fingerprint_; }

    /// Undoes the changes that turned the table `before` into `after`, except where a macro has changed again since.
    /// Returns the macros that this removes.
    Table undo(const Table& before, const Table& after);

    /// Tokens that a macro produces take the origin of its use.
    [[nodiscard]] Tokens expand(Tokens tokens, int depth = 0);

    /// Also evaluates each `defined`, even one that comes out of a macro.
    [[nodiscard]] Tokens expandCondition(Tokens tokens);

private:
    SourceToken takeDefined(Tokens& pending, const Origin& origin);
    Macro* macroFor(SourceToken& use, const Tokens& before, Tokens& pending);
    void passMarkers(Tokens& pending);
    std::vector<Tokens> takeArguments(Tokens& pending, const SourceToken& use);
    Tokens substitute(const Macro& macro, const std::vector<Tokens>& arguments, const SourceToken& use, int depth);

    Table macros_;
    std::size_t fingerprint_ = 0;
    bool inCondition_ = false;
    std::size_t produced_ = 0; ///< how many tokens all expansions have produced
};

/// The value of the condition of an `#if`, whose macros are already expanded.
long long evaluateCondition(std::span<const SourceToken> tokens, const Origin& origin);

/// Like evaluateCondition, but a remaining name is an error, where `#if` would treat it as 0.
long long evaluateCount(std::span<const SourceToken> tokens, const Origin& origin);

} // namespace shadelab::glsl
