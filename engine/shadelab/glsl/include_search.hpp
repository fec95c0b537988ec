#pragma once

#include <shadelab/glsl/preprocessor.hpp>

#include <string>
#include <string_view>

namespace shadelab::glsl {

/// Finds and reads the file that an `#include` in `includer` names. `written` still has its quotes or angle brackets.
/// It is looked for beside the includer, in the include folders, and then among the built-in shaders; with angle
/// brackets, the first of those places comes last. A name that starts with `/` is an absolute path, or else starts from
/// an include folder. Throws SourceError at `origin`.
SourceFile findInclude(const std::string& written, const Path& includer, const Origin& origin,
                       const PreprocessorOptions& options);

/// Whether the text starts with `#pragma once`, `#ifndef` or `#if !`, which makes including it recursively harmless.
bool hasIncludeGuard(std::string_view text);

} // namespace shadelab::glsl
