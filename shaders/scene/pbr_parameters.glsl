// The maps that act inside a reflection function, and so are read wherever light is computed.

#include "tex_coords.glsl"

struct PbrParameters {
    vec3 baseColor;       // the diffuse map, which colours a metal's highlight
    float roughness; // its square multiplies the material's
    float metallic;
    float variance; // the variance of the mirrored direction over the pixel
    vec4 tint;  // multiplies the material's specular tint, and in its alpha the specular weight
};

const PbrParameters untexturedPbr = PbrParameters(vec3(1), 1.0, 1.0, 0.0, vec4(1));

PbrParameters pbrParametersAt(TexCoords texCoords) {
    PbrParameters pbr = untexturedPbr;
    if (metallicRoughness && hasDiffuseMap) pbr.baseColor = texture(diffuseMap, mapUv(diffuseRole, texCoords)).rgb;
    if (hasRoughnessMap) pbr.roughness = abs(surface.mapOffsets[roughnessRole].w - texture(roughnessMap, mapUv(roughnessRole, texCoords)).g);
    if (hasMetallicMap) pbr.metallic = texture(metallicMap, mapUv(metallicRole, texCoords)).b;
    if (hasSpecularTintMap) {
        vec4 texel = texture(specularMap, mapUv(specularRole, texCoords));
        pbr.tint = vec4(texel.rgb, mix(1.0, texel.a, surface.weightInAlpha));
    }
    return pbr;
}

// Under ggx, a dielectric's reflectance at normal incidence, and the weight of its whole Fresnel term.
vec3 dielectricF0(PbrParameters pbr) {
    vec3 plain = vec3(slHeadOnReflectance(surface.ior));
    return tintedSpecular ? min(plain * surface.specularTint * pbr.tint.rgb, 1.0) : plain;
}

float dielectricWeight(PbrParameters pbr) {
    return tintedSpecular ? surface.specularWeight * pbr.tint.a : 1.0;
}
