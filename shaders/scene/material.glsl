// The material at a point, before any maps.

#include <shadelab/color.glsl>
#include "blocks.glsl"
#include "variant.glsl"

// A vertex colour replaces or multiplies some of the material's colours, as with glColorMaterial.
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
    material.ka *= 1.0 - surface.transmission; // light that is transmitted is not also reflected diffusely
    material.kd *= 1.0 - surface.transmission;
    return material;
}
