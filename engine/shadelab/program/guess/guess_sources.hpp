#pragma once

#include <shadelab/program/shader_program.hpp>

namespace shadelab::program {

/// Guesses what feeds each input from its name, its type and its use. It fills in the inputs' guesses, and the
/// program's slots, light space and landmarks. It never fails: an input for which there is no evidence gets no guess.
void guessSources(ShaderProgram& program);

} // namespace shadelab::program
