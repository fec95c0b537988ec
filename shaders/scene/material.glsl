#include <shadelab/color.glsl>
#include "blocks.glsl"
#include "variant.glsl"

// The surface's material, under a vertex colour.
SlMaterial materialUnder(vec3 color) {
    SlMaterial material = surface.material;
    if (encodesColors) color = slSrgbFromLinear(max(color, 0.0));
    if (vertexColor == multipliedKeys) material.ka *= color;
    if (vertexColor == multipliedKeys) material.kd *= color;
    if (vertexColor == ambientKey || vertexColor == ambientAndDiffuseKeys) material.ka = color;
    if (vertexColor == diffuseKey || vertexColor == ambientAndDiffuseKeys) material.kd = color;
    if (vertexColor == specularKey) material.ks = color;
    if (vertexColor == emissionKey) material.ke = color;
    material.ke *= frame.emission;
    material.ka *= 1.0 - surface.transmission; // what passes into glass is not scattered
    material.kd *= 1.0 - surface.transmission;
    return material;
}
