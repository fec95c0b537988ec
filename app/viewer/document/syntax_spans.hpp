#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab::viewer {

enum class Syntax { Plain, Keyword, Type, Function, Number, Comment, Directive };

/// A run of a line's text that has one colour.
struct SyntaxSpan {
    Syntax syntax = Syntax::Plain;
    std::string text;
    std::string variable{}; ///< what a click on it draws, such as `terms.diffuse`; empty if nothing
};

using CodeLine = std::vector<SyntaxSpan>;

/// Splits GLSL into lines and spans, with tabs turned into spaces. It accepts any text, since the shader may have a
/// mistake. `variables` are the names that can be drawn as the colour.
std::vector<CodeLine> highlightGlsl(std::string_view source, const std::set<std::string>& variables = {});

} // namespace shadelab::viewer
