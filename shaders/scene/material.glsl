#include <shadelab/color.glsl>
#include "blocks.glsl"
#include "variant.glsl"

// The surface's material, under a vertex colour.
SlMaterial materialWithVertexColor(vec3 color) {
    SlMaterial material = surface.material;
    if (encodesColors) color = slSrgbFromLinear(max(color, 0.0));
    if (vertexColor == multipliedMaterial) material.ka *= color;
    if (vertexColor == multipliedMaterial) material.kd *= color;
    if (vertexColor == ambientMaterial || vertexColor == ambientAndDiffuseMaterial) material.ka = color;
    if (vertexColor == diffuseMaterial || vertexColor == ambientAndDiffuseMaterial) material.kd = color;
    if (vertexColor == specularMaterial) material.ks = color;
    if (vertexColor == emissionMaterial) material.ke = color;
    material.ke *= frame.emission;
    material.ka *= 1.0 - surface.transmission; // what passes into glass is not scattered
    material.kd *= 1.0 - surface.transmission;
    return material;
}
