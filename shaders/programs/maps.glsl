// A material's textures. A map that it lacks reads as white, and costs nothing.

#include "blocks.glsl"

uniform sampler2D diffuseMap;
uniform sampler2D specularMap;
uniform sampler2D emissiveMap;
uniform sampler2D opacityMap;
uniform sampler2D normalMap;

vec2 mapUv(int role, vec2 uv) {
    return uv * slSurface.mapTransforms[role].xy + slSurface.mapTransforms[role].zw;
}

// The columns are the diffuse, specular and emissive maps' colours.
mat3 texelsAt(vec2 uv) {
    return mat3(bool(DIFFUSE_MAP) ? texture(diffuseMap, mapUv(0, uv)).rgb : vec3(1),
                bool(SPECULAR_MAP) ? texture(specularMap, mapUv(1, uv)).rgb : vec3(1),
                bool(EMISSIVE_MAP) ? texture(emissiveMap, mapUv(2, uv)).rgb : vec3(1));
}

float coverageAt(vec2 uv) {
    return COVERAGE;
}

// Both kinds of map become slopes along u and v. The surface's own gradients of u and v come from screen-space
// derivatives (Mikkelsen, "Bump Mapping Unparametrized Surfaces on the GPU", 2010), so meshes need no tangents.
vec3 bumped(vec3 n, vec3 position, vec2 meshUv) {
    vec2 uv = mapUv(4, meshUv);
    vec3 acrossY = cross(dFdy(position), n);
    vec3 acrossX = cross(n, dFdx(position));
    float handedness = sign(dot(dFdx(position), acrossY));
    vec3 alongU = handedness * slNormalize(acrossY * dFdx(uv.x) + acrossX * dFdy(uv.x));
    vec3 alongV = handedness * slNormalize(acrossY * dFdx(uv.y) + acrossX * dFdy(uv.y));
#if HEIGHT_MAP
    const float depth = 0.02; // from black to white, as a share of the image's width
    vec2 texel = 1.0 / vec2(textureSize(normalMap, 0));
    vec2 rise = vec2(texture(normalMap, uv + vec2(texel.x, 0)).r - texture(normalMap, uv - vec2(texel.x, 0)).r,
                     texture(normalMap, uv + vec2(0, texel.y)).r - texture(normalMap, uv - vec2(0, texel.y)).r);
    vec3 tilted = vec3(-depth * rise / (2.0 * texel.x), 1.0);
#else
    vec3 tilted = texture(normalMap, uv).xyz * 2.0 - 1.0;
#endif
    return slNormalize(slSurface.bumpStrength * (tilted.x * alongU + tilted.y * alongV) + tilted.z * n);
}
