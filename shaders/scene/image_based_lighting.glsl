// Image-based lighting. The BRDF is approximated by a few radially symmetric lobes, and each lobe takes one lookup in the
// layer of the prefiltered environment map that has the same width. This generalises the split-sum approximation (Karis,
// "Real Shading in Unreal Engine 4", 2013) to any BRDF. engine/shadelab/render/environment/lobe_fit.hpp fits the lobes.

#include "environment.glsl"
#include "pbr_parameters.glsl"

// It is indexed by n.v and by the roughness map. There is a layer for the diffuse lobe and one for each specular lobe,
// followed by as many again for their colours.
uniform sampler2DArray lobes;
const int specularLobes = 3;

// A lobe's weight is linear in f0 and f90, the Fresnel term's values at normal and at grazing incidence.
vec3 environmentThroughLobe(int index, vec3 f0, float f90, PbrParameters pbr, vec3 n, vec3 v) {
    float rows = float(textureSize(lobes, 0).y);
    vec2 cell = vec2(dot(n, v), (pbr.roughness * (rows - 1.0) + 0.5) / rows);
    vec4 lobe = textureLod(lobes, vec3(cell, index), 0.0);
    vec3 dominantDirection = mix(n, reflect(-v, n), lobe.x);
    float layer = min(lobe.y, prefilteredLayerFor(pbr.variance));
    float scale = lobe.z;
    vec3 bias = customReflection ? textureLod(lobes, vec3(cell, index + specularLobes + 1), 0.0).rgb : vec3(lobe.w);
    return (scale * f0 + f90 * bias) * environmentRadiance(dominantDirection, layer);
}

// The diffuse lobe was fitted to the light that an untinted dielectric's Fresnel term lets through, so a specular tint
// needs a correction.
vec3 diffuseEnvironment(PbrParameters pbr, vec3 n, vec3 v) {
    vec3 untinted = environmentThroughLobe(0, vec3(0), 1.0, pbr, n, v);
    if (!tintedSpecular) return untinted;
    vec3 f0 = dielectricF0(pbr);
    float correction = (1.0 - max(f0.r, max(f0.g, f0.b))) / (1.0 - slHeadOnReflectance(surface.ior));
    return mix(environmentRadiance(n, 0.0), correction * untinted, dielectricWeight(pbr));
}

// The diffuse and specular terms, each integrated over the environment.
SlReflectance imageBasedLighting(SlMaterial material, PbrParameters pbr, vec3 n, vec3 v) {
    SlReflectance sum = SlReflectance(vec3(0), vec3(0));
    if (!hasEnvironment) return sum;
    float metallic = 0.0;
    vec3 f0 = material.ks;
    if (metallicRoughness) {
        metallic = surface.metallic * pbr.metallic;
        f0 = mix(dielectricWeight(pbr) * dielectricF0(pbr), material.kd * pbr.baseColor, metallic);
    }
    float f90 = mix(dielectricWeight(pbr), 1.0, metallic);
    sum.diffuse = environment.diffuse * (1.0 - metallic) * diffuseEnvironment(pbr, n, v);
    for (int i = 1; i <= specularLobes; ++i) sum.specular += environmentThroughLobe(i, f0, f90, pbr, n, v);
    sum.specular *= environment.specular * (1.0 - surface.transmission); // refraction.glsl adds the reflection of glass
    return sum;
}
