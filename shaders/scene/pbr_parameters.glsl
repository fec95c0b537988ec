// The values of the maps that are inputs to the BRDF. They are read wherever the lighting is computed, which in Gouraud
// shading is at the vertices.

#include "tex_coords.glsl"

struct PbrParameters {
    vec3 baseColor;  // the diffuse map, which colours a metal's highlight
    float roughness; // perceptual roughness, so its square multiplies the material's
    float metallic;
    float variance;  // of the reflected direction over the pixel, for specular anti-aliasing
    vec4 tint;       // rgb multiplies the material's specular tint, and alpha its specular weight
};

const PbrParameters untexturedPbr = PbrParameters(vec3(1), 1.0, 1.0, 0.0, vec4(1));

PbrParameters pbrParametersAt(TexCoords texCoords) {
    PbrParameters pbr = untexturedPbr;
    if (metallicRoughness && hasDiffuseMap) pbr.baseColor = texture(diffuseMap, mapUv(diffuseRole, texCoords)).rgb;
    if (hasRoughnessMap) {
        float inverted = surface.mapOffsets[roughnessRole].w; // 1 for a glossiness map
        pbr.roughness = abs(inverted - texture(roughnessMap, mapUv(roughnessRole, texCoords)).g);
    }
    if (hasMetallicMap) pbr.metallic = texture(metallicMap, mapUv(metallicRole, texCoords)).b;
    if (hasSpecularTintMap) {
        vec4 texel = texture(specularMap, mapUv(specularRole, texCoords));
        pbr.tint = vec4(texel.rgb, mix(1.0, texel.a, surface.weightInAlpha));
    }
    return pbr;
}

// In the metallic-roughness model, a dielectric's reflectance at normal incidence, and the weight of its Fresnel term.
vec3 dielectricF0(PbrParameters pbr) {
    vec3 untinted = vec3(slHeadOnReflectance(surface.ior));
    return tintedSpecular ? min(untinted * surface.specularTint * pbr.tint.rgb, 1.0) : untinted;
}

float dielectricWeight(PbrParameters pbr) {
    return tintedSpecular ? surface.specularWeight * pbr.tint.a : 1.0;
}
