#pragma once

// Small passes over the names at a shader's top level.

#include <shadelab/glsl/shader_text.hpp>

#include <map>
#include <set>

namespace shadelab::glsl {

/// Gives each `const TYPE NAME = ...;` at the top level whose name is listed its new value.
Tokens withConstants(std::span<const SourceToken> tokens, const std::map<std::string, std::string>& values);

/// The variables, functions, structs and blocks that the top level declares.
std::set<std::string> globalNames(std::span<const SourceToken> tokens);

/// Puts `prefix` before these names, wherever they do not stand for a member of a struct.
void addPrefix(std::span<SourceToken> tokens, const std::set<std::string>& names, std::string_view prefix);

} // namespace shadelab::glsl
