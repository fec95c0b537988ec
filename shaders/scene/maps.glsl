// The maps that act on light once it is computed. One that a material lacks reads as white, and costs nothing.

#include "mapping.glsl"
#include "terms.glsl"

struct Texels {
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
    float coverage; // how much of the surface is there
    float open;     // how much of the light from all around reaches it
};

float coverageAt(Mapping mapping) {
    if (coverageSource == diffuseAlpha) return texture(diffuseMap, mapUv(diffuseRole, mapping)).a;
    if (coverageSource == opacityAlpha) return texture(opacityMap, mapUv(opacityRole, mapping)).a;
    if (coverageSource == opacityGrey) return texture(opacityMap, mapUv(opacityRole, mapping)).r;
    return 1.0;
}

Texels texelsAt(Mapping mapping) {
    float open = hasOcclusionMap ? texture(occlusionMap, mapUv(occlusionRole, mapping)).r : 1.0;
    return Texels(hasDiffuseMap ? texture(diffuseMap, mapUv(diffuseRole, mapping)).rgb : vec3(1),
                  hasSpecularMap ? texture(specularMap, mapUv(specularRole, mapping)).rgb : vec3(1),
                  hasEmissiveMap ? texture(emissiveMap, mapUv(emissiveRole, mapping)).rgb : vec3(1),
                  coverageAt(mapping) * (hasVertexAlpha ? mapping.alpha : 1.0),
                  mix(1.0, open, surface.occlusionStrength));
}

vec3 combined(Terms terms, Texels texels, float open) {
    if (screenOcclusion || hasOcclusionMap) terms = occluded(terms, open * texels.open);
    return terms.diffuse * texels.diffuse + terms.specular * texels.specular + terms.emission * texels.emission;
}

float opacityOf(Texels texels) {
    return (cutout ? 1.0 : texels.coverage) * surface.opacity;
}

// A shader discards last of all: after that, GLSL leaves undefined the derivatives that textures and bumps take.
bool isCutAway(Texels texels) {
    const float solid = 253.5 / 255.0; // lossy images leave 254 where 255 was meant
    return (cutout && texels.coverage < surface.cutoff) || (solidOnly && opacityOf(texels) < solid);
}
