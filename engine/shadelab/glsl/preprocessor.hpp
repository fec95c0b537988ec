#pragma once

#include <shadelab/glsl/shader_text.hpp>

#include <functional>
#include <map>

namespace shadelab::glsl {

/// A file whose text is at hand. Its path serves for messages, and for what it includes.
struct SourceFile {
    Path path;
    std::string text;
};

struct PreprocessorOptions {
    std::vector<Path> includeFolders;
    std::vector<std::string> defines;                     ///< each as it would follow `#define`
    std::function<void(const Path&)> onInclude;           ///< told of each file, even if the whole then fails
    std::function<bool(const std::string&)> hasExtension; ///< asked of each `GL_` name that a condition tests
    std::map<std::string, SourceFile> aliases; ///< what `#include <NAME>` gives before any folder is searched
};

/// Directive tokens that stand around the tokens of an `#include_shader`.
inline constexpr std::string_view shaderBeginMark = "#begin_shader";
inline constexpr std::string_view shaderEndMark = "#end_shader";

/// Runs GLSL's whole preprocessor, with `#include` added. Each file is included once. It is looked for beside the
/// file that names it, in the include folders, then among the built-in shaders. `#extension` and `#pragma` are
/// left as Directive tokens. Throws an InputError that names the file and line.
Shader preprocess(const SourceFile& file, const PreprocessorOptions& options);
Shader preprocess(const Path& path, const PreprocessorOptions& options);

} // namespace shadelab::glsl
