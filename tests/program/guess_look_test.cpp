// The guesses that shaders from `export` rely on.

#include "program/guessed_program.hpp"

namespace shadelab::tests {
namespace {

TEST(GuessedSettings, TheRoughnessOfTheLibrarysMaterialIsTheMicrofacetAlpha) {
    expectGuesses(guessedLighting("struct SlMaterial { float roughness; }; uniform SlMaterial ours;"
                                  "struct Material { float roughness; }; uniform Material theirs;",
                                  "c = vec3(ours.roughness, theirs.roughness, 0);"),
                  {{"ours.roughness", "material.roughness"}, {"theirs.roughness", "material.perceptual_roughness"}});
}

TEST(GuessedSettings, SwitchesOfAMaterialOrALightAreFedFromIt) {
    expectGuesses(guessedLighting("uniform bool unlit, lightSmoothRange; uniform int vertexColorRole;"
                                  "uniform float alphaCutoff; uniform vec3 lightPos;",
                                  "if (!unlit && lightSmoothRange && vertexColorRole == 1)"
                                  "    c = vec3(alphaCutoff * dot(n, lightPos - p));"),
                  {{"unlit", "material.unlit"},
                   {"lightSmoothRange", "light.N.smooth_range"},
                   {"vertexColorRole", "material.vertex_color"},
                   {"alphaCutoff", "material.alpha_cutoff"}});
}

} // namespace
} // namespace shadelab::tests
