#pragma once

#include <shadelab/glsl/printer.hpp>
#include <shadelab/program/stage.hpp>

namespace shadelab::program {

/// A shader on its way to the driver. The rewrites in this folder change it, and `text` then prints it as:
///
///     the header, the declarations, the helpers and the functions
///     void main() { the prologue; the initialisers of globals; the shader's own main(); the epilogue }
///
/// Names that a rewrite adds begin with `sl_`, which no mangled name does.
struct StageCode {
    /// The stage must outlive it.
    explicit StageCode(const Stage& source);

    /// Calls `visit` with `initialisers` and with each function.
    void forEachPiece(const std::function<void(glsl::Statement&)>& visit);

    /// Adds a declaration or a function, unless it is there already.
    void addHelper(const std::string& code);

    [[nodiscard]] glsl::ShaderText text() const;

    const Stage* stage;
    glsl::PrintOptions style{.samplerHandles = false};
    std::string header;
    std::string declarations;
    std::vector<std::string> helpers;
    std::vector<glsl::Statement> functions;
    std::string prologue;
    glsl::Statement initialisers;
    std::string epilogue;
    std::string color; ///< a fragment shader's output at location 0, which is a vec4
};

/// An expression of GLSL text, in which `$0` stands for the operand.
glsl::Expression codeAround(std::string text, glsl::Expression operand);

/// GLSL for a scalar or a vector as a colour. A scalar is grey, and missing components are those of opaque black.
std::string asColor(const std::string& value, const glsl::Type& type);

/// One of our own shaders, parsed so that it can be rewritten as a user's is.
Stage stageOfBuiltIn(const glsl::ShaderText& text, glsl::Stage kind);

/// Its code, with every declaration as it was written, so that it is fed just as before.
StageCode codeOfBuiltIn(const Stage& stage);

} // namespace shadelab::program
