// The maps that act inside a reflection function, and so are read wherever light is computed.

#include "mapping.glsl"

struct Finish {
    vec3 base;       // the diffuse map, which colours a metal's highlight
    float roughness; // its square multiplies the material's
    float metallic;
    float blur; // the variance of the mirrored direction over the pixel
    vec4 tint;  // multiplies the material's specular tint, and in its alpha the specular weight
};

const Finish evenFinish = Finish(vec3(1), 1.0, 1.0, 0.0, vec4(1));

Finish finishAt(Mapping mapping) {
    Finish finish = evenFinish;
    if (ggx && hasDiffuseMap) finish.base = texture(diffuseMap, mapUv(diffuseRole, mapping)).rgb;
    if (hasRoughnessMap) finish.roughness = abs(surface.mapOffsets[roughnessRole].w - texture(roughnessMap, mapUv(roughnessRole, mapping)).g);
    if (hasMetallicMap) finish.metallic = texture(metallicMap, mapUv(metallicRole, mapping)).b;
    if (hasSpecularTintMap) {
        vec4 texel = texture(specularMap, mapUv(specularRole, mapping));
        finish.tint = vec4(texel.rgb, mix(1.0, texel.a, surface.weightInAlpha));
    }
    return finish;
}

// Under ggx, a dielectric's reflectance at normal incidence, and the weight of its whole Fresnel term.
vec3 dielectricF0(Finish finish) {
    vec3 plain = vec3(slHeadOnReflectance(surface.ior));
    return tintedSpecular ? min(plain * surface.specularTint * finish.tint.rgb, 1.0) : plain;
}

float dielectricWeight(Finish finish) {
    return tintedSpecular ? surface.specularWeight * finish.tint.a : 1.0;
}
