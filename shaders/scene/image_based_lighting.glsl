// The sky as a continuum of directional lights. A few round lobes stand in for the reflection function, whichever it
// is (engine/shadelab/render/environment/lobe_fit.hpp finds them), and each takes one look at a sky that is blurred to match.

#include "pbr_parameters.glsl"
#include "environment.glsl"

// By n.v and the roughness map: a layer for D's lobe, one for each of S's, and as many again for their colours.
uniform sampler2DArray lobes;
const int specularLobes = 3;

// The lobe's weight is linear in the Fresnel term's two ends: its values at normal and at grazing incidence.
vec3 environmentThroughLobe(int index, vec3 f0, float f90, PbrParameters pbr, vec3 n, vec3 v) {
    float rows = float(textureSize(lobes, 0).y);
    vec2 cell = vec2(dot(n, v), (pbr.roughness * (rows - 1.0) + 0.5) / rows);
    vec4 lobe = textureLod(lobes, vec3(cell, index), 0.0); // its lean from n to the mirrored v; its layer; two weights
    vec3 own = customReflection ? textureLod(lobes, vec3(cell, index + specularLobes + 1), 0.0).rgb : vec3(lobe.w);
    // No sharper than the pixel, or a small sun would sparkle.
    return (lobe.z * f0 + f90 * own) * environmentRadiance(mix(n, reflect(-v, n), lobe.x), min(lobe.y, prefilteredLayerFor(pbr.variance)));
}

// D's lobe was fitted to what a plain dielectric's Fresnel term leaves. A tinted one leaves another share.
vec3 diffuseEnvironment(PbrParameters pbr, vec3 n, vec3 v) {
    vec3 plain = environmentThroughLobe(0, vec3(0), 1.0, pbr, n, v);
    if (!tintedSpecular) return plain;
    vec3 f0 = dielectricF0(pbr);
    float weight = (1.0 - max(f0.r, max(f0.g, f0.b))) / (1.0 - slHeadOnReflectance(surface.ior));
    return mix(environmentRadiance(n, 0.0), weight * plain, dielectricWeight(pbr));
}

// D and S, each integrated over the sky.
SlReflectance imageBasedLighting(SlMaterial material, PbrParameters pbr, vec3 n, vec3 v) {
    SlReflectance sum = SlReflectance(vec3(0), vec3(0));
    if (!hasEnvironment) return sum;
    float metallic = metallicRoughness ? surface.metallic * pbr.metallic : 0.0;
    vec3 f0 = metallicRoughness ? mix(dielectricWeight(pbr) * dielectricF0(pbr), material.kd * pbr.baseColor, metallic) : material.ks;
    float f90 = mix(dielectricWeight(pbr), 1.0, metallic);
    sum.diffuse = environment.diffuse * (1.0 - metallic) * diffuseEnvironment(pbr, n, v);
    for (int i = 1; i <= specularLobes; ++i) sum.specular += environmentThroughLobe(i, f0, f90, pbr, n, v);
    sum.specular *= environment.specular * (1.0 - surface.transmission); // glass mirrors the sky by itself
    return sum;
}
