#pragma once

#include <shadelab/glsl/preprocessor.hpp>

namespace shadelab::glsl {

/// The file that `written`, with its quotes or brackets, names from within `includer`. Throws SourceError at `origin`.
SourceFile findInclude(const std::string& written, const Path& includer, const Origin& origin,
                       const PreprocessorOptions& options);

/// Whether the text starts with `#pragma once` or `#ifndef`, so that including it within itself is meant to do nothing.
bool hasIncludeGuard(std::string_view text);

} // namespace shadelab::glsl
