#pragma once

#include <shadelab/program/stage.hpp>
#include <shadelab/scene/render_settings.hpp>

#include <array>

namespace shadelab::program {

/// An attribute or a uniform that a program reads. Structs, blocks and arrays are taken apart, so it is a scalar, a
/// vector, a matrix or a sampler. A uniform that both stages declare is one input.
struct Input {
    std::string name; ///< as the shader spells it, such as `lights[0].color`
    glsl::Type type;
    bool isAttribute = false;
    Place place;                        ///< of its declaration; the line is 0 for a built-in variable
    std::vector<std::string> typeNames; ///< of the blocks and structs that hold it, the outermost first
    std::vector<double> initial;        ///< its initialiser's components; empty if it has none
    std::optional<int> location;        ///< an attribute's, from its layout qualifier
    /// How generated code names it in the vertex and the fragment shader. It is empty in a stage that does not read it.
    std::array<std::string, 2> code;

    // `guessSources` fills in the rest.

    /// The name of a source, or a value. In the name, `N` stands for the light that fills `slot`.
    std::optional<InputSetting> guess{};
    std::optional<std::size_t> slot{}; ///< an index into `ShaderProgram::slots`
    bool affectsPicture = true;        ///< it can reach `gl_Position` or the colour
};

/// The attributes and then the uniforms, each in the order of their declarations. Throws an InputError if the program
/// needs something that no draw can give it, such as an image to write to.
std::vector<Input> inputsOf(const Stage& vertex, const Stage& fragment);

} // namespace shadelab::program
