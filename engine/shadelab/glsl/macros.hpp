#pragma once

#include <shadelab/glsl/shader_text.hpp>

#include <map>

namespace shadelab::glsl {

/// A mistake that the preprocessor found. Its caller knows the files' names.
struct SourceError : std::runtime_error {
    SourceError(const Origin& where, const std::string& message) : std::runtime_error{message}, origin{where} {}
    Origin origin;
};

/// The table of `#define`s, and their expansion.
class Macros {
public:
    /// `definition` is what follows `#define`.
    void define(std::span<const SourceToken> definition, const Origin& origin);
    void undefine(const std::string& name) { macros_.erase(name); }
    [[nodiscard]] bool isDefined(const std::string& name) const { return macros_.contains(name); }

    /// Tokens that a macro produces take the origin of its use.
    [[nodiscard]] Tokens expand(Tokens tokens, int depth = 0);

private:
    struct Macro {
        bool takesArguments = false;
        std::vector<std::string> parameters;
        Tokens body;
        bool expanding = false;
    };

    void passMarkers(Tokens& pending);
    std::vector<Tokens> takeArguments(Tokens& pending, const SourceToken& use);
    Tokens substitute(const Macro& macro, const std::vector<Tokens>& arguments, const SourceToken& use, int depth);

    std::map<std::string, Macro> macros_;
    std::size_t produced_ = 0;
};

/// The value of the condition of an `#if`, whose macros are already expanded.
long long evaluateCondition(std::span<const SourceToken> tokens, const Origin& origin);

} // namespace shadelab::glsl
