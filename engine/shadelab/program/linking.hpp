#pragma once

// Links two stages, and makes sure that they can draw a picture.

#include <shadelab/glsl/linking.hpp>
#include <shadelab/program/stage.hpp>

namespace shadelab::program {

using glsl::Varying;

struct Linkage {
    std::vector<Varying> varyings;               ///< those that the fragment shader reads
    const glsl::Variable* colorOutput = nullptr; ///< the fragment shader's output at location 0
    std::vector<std::string> warnings;
};

/// Throws an InputError that names the file and line.
Linkage link(const Stage& vertex, const Stage& fragment);

} // namespace shadelab::program
