#pragma once

// The shader that `#include_shader` names, apart from the test file around it.

#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/glsl/stage.hpp>

#include <optional>
#include <set>

namespace shadelab::glsl {

/// The indices of the shader's file and of every file that it includes.
std::set<std::size_t> filesOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader);

/// Preprocesses the shader as its own compiler would: with the macros that were defined before the `#include_shader`,
/// but without the files that were included before it. `options` are those that `source` was made with.
Preprocessed preprocessAlone(const Preprocessed& source, const Preprocessed::WholeShader& shader,
                             PreprocessorOptions options);

/// A warning if a file that was included before the shader gave other code than it would give the shader alone, as a
/// library with an include guard does when the shader's macros configure it.
std::optional<std::string> warningOfEarlierInclude(const Preprocessed& source, const Preprocessed::WholeShader& shader,
                                                   const PreprocessorOptions& options);

/// The stage that `.vert`, `.frag` or `.comp` in the file's name gives.
std::optional<Stage> stageByExtension(const Path& file);

/// Infers the stage from the file's extension, or else from the built-in names that it uses, or
/// else from the file's name.
Stage stageOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader);

/// Whether the tokens define or declare a void function of this name.
bool hasEntryPoint(const Tokens& tokens, std::string_view name);

/// Whether they have a `mainImage` and no `main`.
bool isShadertoy(const Tokens& tokens);

} // namespace shadelab::glsl
