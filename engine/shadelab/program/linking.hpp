#pragma once

// Links two stages by the rules of the GLSL specification, which are stricter than those of most drivers.

#include <shadelab/program/stage.hpp>

namespace shadelab::program {

/// A variable that the vertex shader passes to the fragment shader, or one member of a struct or block that it passes.
struct Varying {
    /// A global, and the members that lead from it to the value.
    struct End {
        const glsl::Variable* variable = nullptr;
        std::vector<std::string> members;
    };

    End output;
    End input;
    glsl::Type type;
    std::string interpolation; ///< `flat`, `noperspective` or empty
};

struct Linkage {
    std::vector<Varying> varyings;               ///< those that the fragment shader reads
    const glsl::Variable* colorOutput = nullptr; ///< the fragment shader's output at location 0
    std::vector<std::string> warnings;
};

/// Throws an InputError that names the file and line.
Linkage link(const Stage& vertex, const Stage& fragment);

} // namespace shadelab::program
