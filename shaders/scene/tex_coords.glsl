// A material's textures, and where on them a point lies.

#include "blocks.glsl"
#include "variant.glsl"

uniform sampler2D diffuseMap, specularMap, emissiveMap, opacityMap, normalMap, roughnessMap, metallicMap, occlusionMap;
const int diffuseRole = 0, specularRole = 1, emissiveRole = 2, opacityRole = 3, normalRole = 4, roughnessRole = 5,
          metallicRole = 6, occlusionRole = 7;

// What a vertex hands on for them.
struct TexCoords {
    vec2 uv;
    vec2 secondUv;
    float alpha; // of the vertex colour
};

vec2 mapUv(int role, TexCoords texCoords) {
    vec2 uv = hasSecondUvs && surface.mapOffsets[role].z == 1.0 ? texCoords.secondUv : texCoords.uv;
    return mat2(surface.mapMatrices[role]) * uv + surface.mapOffsets[role].xy;
}
