#pragma once

#include <shadelab/program/bindings.hpp>

namespace shadelab::program {

/// Why the picture that a program draws of this scene may not be what the user expects: inputs with no source, lights
/// with no slot, and settings that only our own shaders obey.
std::vector<std::string> warningsOf(const ShaderProgram& program, const Bindings& bindings, const Scene& scene);

} // namespace shadelab::program
