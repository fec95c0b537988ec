#pragma once

#include <shadelab/glsl/shader_text.hpp>

#include <functional>
#include <map>
#include <optional>

namespace shadelab::glsl {

/// A file whose text is at hand. Its path serves for messages, and for what it includes.
struct SourceFile {
    Path path;
    std::string text;
};

struct PreprocessorOptions {
    std::vector<Path> includeFolders;
    std::vector<std::string> defines;                     ///< each as it would follow `#define`
    std::function<void(const Path&)> onInclude;           ///< told of each place where a file is about to be looked for
    std::function<bool(const std::string&)> hasExtension; ///< asked of each `GL_` name that a condition tests
    std::map<std::string, SourceFile> aliases; ///< what `#include <NAME>` gives before any folder is searched

    /// Set for a test file, to tell the runner's words, which macros from elsewhere then leave alone. Every dialect is
    /// then taken, and a cycle of includes with no guard is refused.
    std::function<bool(std::string_view)> isIntrinsic;
    std::string assumedVersion; ///< of an `#include_shader` that names none
};

/// A shader, and how it was put together.
struct Preprocessed : Shader {
    struct File {
        std::string text;
        std::map<int, std::size_t> includes{}; ///< the file that each line includes
        std::string version{};                 ///< what follows its `#version`
    };

    std::vector<File> texts;
    std::optional<std::size_t> wholeShader; ///< the file that `#include_shader` names
    std::vector<std::pair<Origin, std::string>> macrosAtShader;
};

/// Runs GLSL's whole preprocessor, with `#include` added. Each file is included once. It is looked for beside the
/// file that names it, in the include folders, then among the built-in shaders. `#extension` and `#pragma` are
/// left as Directive tokens. Throws an InputError that names the file and line.
Preprocessed preprocess(const SourceFile& file, const PreprocessorOptions& options);
Preprocessed preprocess(const Path& path, const PreprocessorOptions& options);

} // namespace shadelab::glsl
