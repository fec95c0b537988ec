// The scene's BRDF, whichever reflection model it uses.

#include "pbr_parameters.glsl"

const float minRoughness = 1e-3; // as in engine/shadelab/scene/reflection_models.hpp

// As shadelab/reflection.glsl explains, both terms are the BRDF times pi and n.l, and the diffuse one leaves out kd.
SlReflectance evaluateBrdf(SlMaterial material, PbrParameters pbr, vec3 n, vec3 l, vec3 v) {
    if (hasRoughnessMap) material.roughness = max(material.roughness * pbr.roughness * pbr.roughness, minRoughness);
    if (!metallicRoughness) return REFLECTION(material, n, l, v);
    material.kd *= pbr.baseColor;
    return slTintedGgx(material, surface.metallic * pbr.metallic, dielectricF0(pbr), dielectricWeight(pbr), n, l, v);
}
