#pragma once

#include <shadelab/glsl/shader_text.hpp>

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shadelab::glsl {

/// A file that has already been read. Its path is used in messages, and to find the files that it includes.
struct SourceFile {
    Path path;
    std::string text;
};

struct PreprocessorOptions {
    std::vector<Path> includeFolders;
    std::vector<std::string> defines;           ///< each as it would be written after `#define`
    std::function<void(const Path&)> onInclude; ///< called with each path that is about to be tried for an include
    std::function<bool(const std::string&)> hasExtension; ///< called for each `GL_` name in a condition
    std::map<std::string, SourceFile> aliases; ///< files that `#include <NAME>` finds before any folder is searched

    /// Set only for a test file. It recognises the test runner's intrinsics, which are then protected from the shader's
    /// macros and from `-D`. Setting it also allows every dialect, and makes an unguarded cycle of includes an error.
    std::function<bool(std::string_view)> isIntrinsic;
    std::string dialect;        ///< the `#version` to give an `#include_shader` that has none
    std::string assumedVersion; ///< without a dialect, the version whose predefined macros such a shader sees
    bool isWholeShader = false; ///< the file is read as if an `#include_shader` had named it, in any dialect
};

/// A preprocessed shader, with the texts that it was made from.
struct Preprocessed : Shader {
    /// A file that is included again, and then yields tokens, has another entry for each such time.
    struct File {
        std::string text;                 ///< only in the file's first entry, like `includes`
        std::size_t first = 0;            ///< the index of that entry
        std::set<std::size_t> includes{}; ///< the first entries of the files that it includes
        std::string version{};            ///< what follows its `#version`
    };

    /// A shader that `#include_shader` names. Each has its own macros, and its own copies of the files that it
    /// includes.
    struct WholeShader {
        std::size_t file = 0;
        std::size_t endFile = 0; ///< the files from `file` up to this one were first included by this shader
        std::string version{};   ///< what follows its `#version`, or else the dialect; empty if it has neither
        std::vector<std::pair<Origin, std::string>> macros{}; ///< those that were defined at its directive
    };

    std::vector<File> texts; ///< parallel to `files`
    std::vector<WholeShader> wholeShaders;

    /// With `isWholeShader`, the words of each directive that was carried out and left no token, so that glslang can
    /// check its form. The macros in a condition are already expanded.
    std::vector<Tokens> directives;
};

/// Runs GLSL's preprocessor, extended with `#include`. That is textual, except that a file which is included again does
/// not repeat a top-level declaration. `#extension` and `#pragma` remain as Directive tokens. Throws an InputError that
/// names the file and line.
Preprocessed preprocess(const SourceFile& file, const PreprocessorOptions& options);
Preprocessed preprocess(const Path& path, const PreprocessorOptions& options);

} // namespace shadelab::glsl
