#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/glsl/tokens.hpp>

#include <compare>
#include <stdexcept>
#include <tuple>
#include <vector>

namespace shadelab::glsl {

/// A line of one of a shader's files. Line 0 is code that we generated.
struct Origin {
    std::size_t file = 0;
    int line = 0;

    friend auto operator<=>(const Origin&, const Origin&) = default; // NOLINT(modernize-use-nullptr): a false alarm
};

/// A mistake in a shader. Whoever catches it knows the files' names.
struct SourceError : std::runtime_error {
    SourceError(const Origin& where, const std::string& message) : std::runtime_error{message}, origin{where} {}
    Origin origin;
};

/// Input that may be valid, but is past what we can take. No other compiler is then asked about it.
struct LimitError : SourceError {
    using SourceError::SourceError;
};

/// A token that has been through the preprocessor.
struct SourceToken {
    TokenKind kind = TokenKind::Symbol;
    std::string text;
    Origin origin;
    bool spaced = true;    ///< blanks came before it; `+` `+` are one operator only if not
    bool noExpand = false; ///< a macro's name that was met within that macro, and so never expands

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

/// Tokens for generated code.
Tokens tokensOf(std::string_view code, const Origin& origin = {});

/// Tokens on one line, spaced as they were.
std::string spell(std::span<const SourceToken> tokens);

/// Keeps a user's name apart from ours. `translateLog` takes it off again.
inline constexpr std::string_view hiddenPrefix = "slUser";

/// Says, within generated text, where what follows came from.
std::string markOf(const Origin& origin);

/// What the driver is given, and the origin of each of its lines. Many of Mesa's messages drop the file number of
/// a `#line` directive, so we keep the table ourselves.
struct ShaderText {
    ShaderText() = default;
    explicit ShaderText(const Shader& shader);

    static ShaderText fromMarked(std::string_view marked, std::vector<Path> files);

    /// A driver's log, with our files and lines in place of its own.
    [[nodiscard]] std::string translateLog(std::string_view log) const;

    std::string text;
    std::vector<Path> files;
    std::vector<Origin> lines;
    Origin whole;         ///< for a message with no line
    std::string preamble; ///< definitions that come before the text, for glslang
};

} // namespace shadelab::glsl
