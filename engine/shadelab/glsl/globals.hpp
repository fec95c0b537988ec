#pragma once

// Token-level rewrites of the names that a shader declares at its top level.

#include <shadelab/glsl/shader_text.hpp>

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>

namespace shadelab::glsl {

/// Replaces the value of each top-level `const TYPE NAME = ...;` whose name is in `values`.
Tokens withConstants(std::span<const SourceToken> tokens, const std::map<std::string, std::string>& values);

/// The variables, functions, structs and blocks that the top level declares.
std::set<std::string> globalNames(std::span<const SourceToken> tokens);

/// Puts `prefix` before each use of these names, except where one names a member of a struct.
void addPrefix(std::span<SourceToken> tokens, const std::set<std::string>& names, std::string_view prefix);

} // namespace shadelab::glsl
