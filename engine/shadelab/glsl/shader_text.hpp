#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/glsl/tokens.hpp>

#include <compare>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace shadelab::glsl {

/// A source location: an index into a shader's files, and a line counted from 1. Line 0 means
/// generated or built-in code.
struct Origin {
    std::size_t file = 0;
    int line = 0;

    friend auto operator<=>(const Origin&, const Origin&) = default; // NOLINT(modernize-use-nullptr): a false alarm
};

/// A mistake in a shader. The code that catches it adds the file's name.
struct SourceError : std::runtime_error {
    SourceError(const Origin& where, const std::string& message) : std::runtime_error{message}, origin{where} {}
    Origin origin;
};

/// Input that may be valid, but exceeds one of our limits. It is reported as it is, without asking glslang.
struct LimitError : SourceError {
    using SourceError::SourceError;
};

/// A token that has been through the preprocessor.
struct SourceToken {
    TokenKind kind = TokenKind::Symbol;
    std::string text;
    Origin origin;
    bool spaced = true;    ///< white space precedes it; two `+` tokens form `++` only if there is none between them
    bool noExpand = false; ///< it is a macro's name that was found in that macro's own expansion, so it never expands

    static auto members(auto& self) { return std::tie(self.kind, self.text, self.origin, self.spaced); }
};

using Tokens = std::vector<SourceToken>;

/// A shader with its includes and macros expanded, which still knows where each token came from.
struct Shader {
    std::vector<Path> files;
    Tokens tokens;
    int version = 410;

    /// `file:line`
    [[nodiscard]] std::string placeOf(const Origin& origin) const;
};

/// Tokenises generated code, giving every token this origin.
Tokens tokensOf(std::string_view code, const Origin& origin = {});

/// The tokens as one line of text, with a space wherever the source had white space.
std::string spell(std::span<const SourceToken> tokens);

/// A prefix that keeps a user's names from clashing with ours. `translateLog` removes it from messages.
inline constexpr std::string_view hiddenPrefix = "slUser";

/// A mark to put in generated text, which gives the origin of what follows.
/// `ShaderText::fromMarked` reads and removes it.
std::string markOf(const Origin& origin);

/// The text that the driver compiles, with a source map for its lines. `#line` directives would not do, since many of
/// Mesa's messages drop their file number.
struct ShaderText {
    ShaderText() = default;
    explicit ShaderText(const Shader& shader);

    static ShaderText fromMarked(std::string_view marked, std::vector<Path> files);

    /// Rewrites a driver's log to name the user's files, lines and identifiers. Warnings are dropped.
    [[nodiscard]] std::string translateLog(std::string_view log) const;

    std::string text;
    std::vector<Path> files;
    std::vector<Origin> lines; ///< the origin of each line of `text`
    Origin whole;              ///< the location to report for a message that names no line
    std::string preamble;      ///< definitions that come before the text, for glslang
};

} // namespace shadelab::glsl
