#pragma once

// Links a vertex and a fragment shader by the rules of the GLSL specification, which are stricter than those of most
// drivers.

#include <shadelab/glsl/dialects.hpp>

#include <set>
#include <string>
#include <utility>
#include <vector>

namespace shadelab::glsl {

/// What the linker needs to know of one stage.
struct StageInterface {
    const Shader& source;
    std::size_t file = 0; ///< the index of the stage's main file in `source`
    Dialect dialect{};
    std::vector<const Variable*> globals{}; ///< including the built-in ones, in the order of their declarations
    std::set<const Variable*> read{};       ///< by `main`, by what it calls, or by the initialiser of a global
    std::set<const Variable*> written{};

    [[nodiscard]] bool uses(const Variable* variable) const {
        return read.contains(variable) || written.contains(variable);
    }
};

/// A variable that the vertex shader passes to the fragment shader, or one member of a struct or block that it passes.
struct Varying {
    /// A global, and the members that lead from it to the value.
    struct End {
        const Variable* variable = nullptr;
        std::vector<std::string> members;

        /// The access path as generated code writes it.
        [[nodiscard]] std::string code() const;
    };

    End output;
    End input;
    Type type;
    std::string interpolation; ///< `flat`, `noperspective` or empty

    /// The fixed-function pipeline clamps a vertex's colours to the range from 0 to 1.
    [[nodiscard]] bool isClamped() const { return output.variable->name.starts_with("gl_Front"); }
};

struct Linkage {
    std::vector<Varying> varyings; ///< the fragment shader's inputs that have an output, whether or not it reads them
    /// The uniforms and buffers that both stages declare. The first of each pair is the vertex shader's.
    std::vector<std::pair<const Variable*, const Variable*>> sharedUniforms;
    std::vector<std::string> warnings;
};

/// Whether the global is an output of a vertex shader or an input of a fragment shader that can be linked to the other.
bool isVarying(const Variable& global, Stage stage);

/// Throws an InputError that names the file and line.
Linkage link(const StageInterface& vertex, const StageInterface& fragment);

} // namespace shadelab::glsl
