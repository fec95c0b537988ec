// The sky as a continuum of directional lights. A few round lobes stand in for the reflection function, whichever it
// is (engine/shadelab/render/environment/lobe_fit.hpp finds them), and each takes one look at a sky that is blurred to match.

#include "finish.glsl"
#include "sky.glsl"

// By n.v and the roughness map: a layer for D's lobe, one for each of S's, and as many again for their colours.
uniform sampler2DArray lobes;
const int specularLobes = 3;

// The lobe's weight is linear in the Fresnel term's two ends: its values at normal and at grazing incidence.
vec3 throughLobe(int index, vec3 headOn, float grazing, Finish finish, vec3 n, vec3 v) {
    float rows = float(textureSize(lobes, 0).y);
    vec2 cell = vec2(dot(n, v), (finish.roughness * (rows - 1.0) + 0.5) / rows);
    vec4 lobe = textureLod(lobes, vec3(cell, index), 0.0); // its lean from n to the mirrored v; its layer; two weights
    vec3 own = customReflection ? textureLod(lobes, vec3(cell, index + specularLobes + 1), 0.0).rgb : vec3(lobe.w);
    // No sharper than the pixel, or a small sun would sparkle.
    return (lobe.z * headOn + grazing * own) * skyAlong(mix(n, reflect(-v, n), lobe.x), min(lobe.y, skyLayerFor(finish.blur)));
}

// D's lobe was fitted to what a plain dielectric's Fresnel term leaves. A tinted one leaves another share.
vec3 scatteredSky(Finish finish, vec3 n, vec3 v) {
    vec3 plain = throughLobe(0, vec3(0), 1.0, finish, n, v);
    if (!tintedSpecular) return plain;
    vec3 f0 = dielectricF0(finish);
    float share = (1.0 - max(f0.r, max(f0.g, f0.b))) / (1.0 - slHeadOnReflectance(surface.ior));
    return mix(skyAlong(n, 0.0), share * plain, dielectricWeight(finish));
}

// D and S, each integrated over the sky.
SlReflectance fromTheSky(SlMaterial material, Finish finish, vec3 n, vec3 v) {
    SlReflectance sum = SlReflectance(vec3(0), vec3(0));
    if (!hasSky) return sum;
    float metallic = ggx ? surface.metallic * finish.metallic : 0.0;
    vec3 headOn = ggx ? mix(dielectricWeight(finish) * dielectricF0(finish), material.kd * finish.base, metallic) : material.ks;
    float grazing = mix(dielectricWeight(finish), 1.0, metallic);
    sum.diffuse = surroundings.diffuse * (1.0 - metallic) * scatteredSky(finish, n, v);
    for (int i = 1; i <= specularLobes; ++i) sum.specular += throughLobe(i, headOn, grazing, finish, n, v);
    sum.specular *= surroundings.specular * (1.0 - surface.transmission); // glass mirrors the sky by itself
    return sum;
}
