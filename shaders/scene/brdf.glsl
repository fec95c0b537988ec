#include "pbr_parameters.glsl"

// D and S of the scene's reflection.
SlReflectance evaluateBrdf(SlMaterial material, PbrParameters pbr, vec3 n, vec3 l, vec3 v) {
    if (hasRoughnessMap) material.roughness = max(material.roughness * pbr.roughness * pbr.roughness, 1e-3);
    if (!metallicRoughness) return REFLECTION(material, n, l, v);
    material.kd *= pbr.baseColor;
    return slTintedGgx(material, surface.metallic * pbr.metallic, dielectricF0(pbr), dielectricWeight(pbr), n, l, v);
}
