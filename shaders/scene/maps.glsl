// The maps that multiply the result of the lighting. One that a material lacks counts as white, and costs nothing.

#include "terms.glsl"
#include "tex_coords.glsl"

struct MapSamples {
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
    float coverage;  // alpha, from a map and from the vertex colour
    float occlusion; // baked ambient occlusion, which is 1 where nothing occludes
};

const MapSamples noMaps = MapSamples(vec3(1), vec3(1), vec3(1), 1.0, 1.0);

float coverageAt(TexCoords texCoords) {
    if (coverageSource == diffuseAlpha) return texture(diffuseMap, mapUv(diffuseRole, texCoords)).a;
    if (coverageSource == opacityAlpha) return texture(opacityMap, mapUv(opacityRole, texCoords)).a;
    if (coverageSource == opacityGrey) return texture(opacityMap, mapUv(opacityRole, texCoords)).r;
    return 1.0;
}

MapSamples sampleMaps(TexCoords texCoords) {
    MapSamples maps;
    maps.diffuse = hasDiffuseMap ? texture(diffuseMap, mapUv(diffuseRole, texCoords)).rgb : vec3(1);
    maps.specular = hasSpecularMap ? texture(specularMap, mapUv(specularRole, texCoords)).rgb : vec3(1);
    maps.emission = hasEmissiveMap ? texture(emissiveMap, mapUv(emissiveRole, texCoords)).rgb : vec3(1);
    maps.coverage = coverageAt(texCoords) * (hasVertexAlpha ? texCoords.alpha : 1.0);
    float occlusion = hasOcclusionMap ? texture(occlusionMap, mapUv(occlusionRole, texCoords)).r : 1.0;
    maps.occlusion = mix(1.0, occlusion, surface.occlusionStrength);
    return maps;
}

// The sum of the terms, each multiplied by its map. `screenOcclusion` is the result of SSAO.
vec3 applyMaps(Terms terms, MapSamples maps, float screenOcclusion) {
    if (ssao || hasOcclusionMap) terms = occluded(terms, screenOcclusion * maps.occlusion);
    return terms.diffuse * maps.diffuse + terms.specular * maps.specular + terms.emission * maps.emission;
}

float opacityOf(MapSamples maps) {
    return (cutout ? 1.0 : maps.coverage) * surface.opacity;
}

// A shader must discard last of all, because the derivatives that mipmapping and height maps need are undefined after it.
bool failsAlphaTest(MapSamples maps) {
    const float fullyOpaque = 253.5 / 255.0; // lossy images leave 254 where 255 was meant
    return (cutout && maps.coverage < surface.alphaCutoff) || (opaqueTexelsOnly && opacityOf(maps) < fullyOpaque);
}
