// The maps that act on light once it is computed. One that a material lacks reads as white, and costs nothing.

#include "tex_coords.glsl"
#include "terms.glsl"

struct MapSamples {
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
    float coverage; // how much of the surface is there
    float occlusion;     // how much of the light from all around reaches it
};

float coverageAt(TexCoords texCoords) {
    if (coverageSource == diffuseAlpha) return texture(diffuseMap, mapUv(diffuseRole, texCoords)).a;
    if (coverageSource == opacityAlpha) return texture(opacityMap, mapUv(opacityRole, texCoords)).a;
    if (coverageSource == opacityGrey) return texture(opacityMap, mapUv(opacityRole, texCoords)).r;
    return 1.0;
}

MapSamples sampleMaps(TexCoords texCoords) {
    float occlusion = hasOcclusionMap ? texture(occlusionMap, mapUv(occlusionRole, texCoords)).r : 1.0;
    return MapSamples(hasDiffuseMap ? texture(diffuseMap, mapUv(diffuseRole, texCoords)).rgb : vec3(1),
                  hasSpecularMap ? texture(specularMap, mapUv(specularRole, texCoords)).rgb : vec3(1),
                  hasEmissiveMap ? texture(emissiveMap, mapUv(emissiveRole, texCoords)).rgb : vec3(1),
                  coverageAt(texCoords) * (hasVertexAlpha ? texCoords.alpha : 1.0),
                  mix(1.0, occlusion, surface.occlusionStrength));
}

vec3 applyMaps(Terms terms, MapSamples maps, float occlusion) {
    if (ssao || hasOcclusionMap) terms = occluded(terms, occlusion * maps.occlusion);
    return terms.diffuse * maps.diffuse + terms.specular * maps.specular + terms.emission * maps.emission;
}

float opacityOf(MapSamples maps) {
    return (cutout ? 1.0 : maps.coverage) * surface.opacity;
}

// A shader discards last of all: after that, GLSL leaves undefined the derivatives that textures and bumps take.
bool failsAlphaTest(MapSamples maps) {
    const float solid = 253.5 / 255.0; // lossy images leave 254 where 255 was meant
    return (cutout && maps.coverage < surface.cutoff) || (opaqueTexelsOnly && opacityOf(maps) < solid);
}
