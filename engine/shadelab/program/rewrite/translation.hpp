#pragma once

// Translates a user's program from its own dialect into the core profile's GLSL, with our vertex layout.

#include <shadelab/program/bindings.hpp>
#include <shadelab/program/rewrite/stage_code.hpp>

namespace shadelab::program {

struct ProgramCode {
    StageCode vertex;
    StageCode fragment;
};

/// For each attribute of the program, the row of the vertex attribute that feeds it. It is null for one that is fed as
/// a uniform is. This is all that the translation needs to know of the bindings.
using AttributeSources = std::vector<const SourceRow*>;

AttributeSources attributeSourcesOf(const Bindings& bindings);

/// `version` and `extensions` are the driver's. The program must outlive the result.
ProgramCode translate(const ShaderProgram& program, const AttributeSources& attributes, int version,
                      std::span<const std::string> extensions);

/// The names of the uniforms that stand for this input in the translation. Either may be empty.
std::array<std::string, 2> uniformsOf(const ShaderProgram& program, std::size_t input);

/// A `bool` of the translation. While it is false, the colour's alpha is 1 whatever the shader writes.
inline constexpr const char* blendsUniform = "sl_blends";

} // namespace shadelab::program
