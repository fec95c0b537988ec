#include "finish.glsl"

// D and S of the scene's reflection.
SlReflectance reflected(SlMaterial material, Finish finish, vec3 n, vec3 l, vec3 v) {
    if (hasRoughnessMap) material.roughness = max(material.roughness * finish.roughness * finish.roughness, 1e-3);
    if (!ggx) return REFLECTION(material, n, l, v);
    material.kd *= finish.base;
    return slTintedGgx(material, surface.metallic * finish.metallic, dielectricF0(finish), dielectricWeight(finish), n, l, v);
}
