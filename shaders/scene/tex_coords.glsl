// A material's maps, and the texture coordinates with which each is read.

#include "blocks.glsl"
#include "variant.glsl"

uniform sampler2D diffuseMap, specularMap, emissiveMap, opacityMap, normalMap, roughnessMap, metallicMap, occlusionMap;
const int diffuseRole = 0, specularRole = 1, emissiveRole = 2, opacityRole = 3, normalRole = 4, roughnessRole = 5,
          metallicRole = 6, occlusionRole = 7;

struct TexCoords {
    vec2 uv;
    vec2 secondUv;
    float alpha; // the vertex colour's alpha, which travels with them because the alpha test needs both
};

vec2 mapUv(int role, TexCoords texCoords) {
    vec2 uv = hasSecondUvs && surface.mapOffsets[role].z == 1.0 ? texCoords.secondUv : texCoords.uv;
    return mat2(surface.mapMatrices[role]) * uv + surface.mapOffsets[role].xy;
}
