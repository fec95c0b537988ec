#pragma once

// Preprocessing and validation depend on each other, since the macro VULKAN is defined for a shader that is valid only
// for Vulkan, and GL_SPIRV for one that is valid only for OpenGL's SPIR-V.

#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/glsl/validation.hpp>

namespace shadelab::glsl {

/// A whole shader, and what glslang makes of it in its own version. One that has no version is not judged.
struct JudgedShader {
    Preprocessed alone{}; ///< the shader without its test file; empty if it has no version
    Verdict verdict{};
    std::vector<std::string> warnings{};
};

struct ValidatedSource {
    Preprocessed source;
    std::vector<JudgedShader> shaders; ///< parallel to `source.wholeShaders`

    [[nodiscard]] bool isValid() const;
};

/// Preprocesses the file for the first client that accepts all its whole shaders, or else for the likeliest.
/// `drawnStage` is given if the file is itself a stage of a program. Throws an InputError if it cannot be preprocessed.
ValidatedSource preprocessAndValidate(const SourceFile& file, const PreprocessorOptions& options,
                                      std::optional<Stage> drawnStage = std::nullopt);

/// Whether glslang accepts the shader as this stage, for any client.
bool isValidAs(const Preprocessed& alone, Stage stage);

} // namespace shadelab::glsl
