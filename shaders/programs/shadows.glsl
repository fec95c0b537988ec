// How much of a light a point sees: 1 in the open, 0 in shadow.

#include "blocks.glsl"

uniform sampler2DArrayShadow shadowMaps;

float noShadow(int light, vec3 position, vec3 normal) {
    return 1.0;
}

float shadowInLayer(int light, int layer, vec3 position, vec3 normal) {
    vec4 map = slShadows.maps[light];
    float texel = map.x + map.y * distance(position, slLights[light].position);
    // Lifting the point by its texel's width suits a scene of any scale.
    vec4 clip = slShadows.layerFromEye[layer] * vec4(position + normal * texel, 1.0);
    vec3 place = clip.xyz / clip.w * 0.5 + 0.5;
    float spacing = 1.0 / float(textureSize(shadowMaps, 0).x);
    float seen = 0.0;
    for (int i = 0; i < 9; ++i) {
        vec2 offset = vec2(i % 3 - 1, i / 3 - 1) * spacing;
        seen += texture(shadowMaps, vec4(place.xy + offset, layer, min(place.z, 1.0)));
    }
    return clip.w > 0.0 ? seen / 9.0 : 1.0;
}

// For a light that has one map over all that it can shadow.
float singleShadow(int light, vec3 position, vec3 normal) {
    return shadowInLayer(light, int(slShadows.maps[light].z), position, normal);
}

// For a light among the objects, which has six: +X, -X, +Y, -Y, +Z, -Z.
float cubeShadow(int light, vec3 position, vec3 normal) {
    vec3 away = mat3(slShadows.worldFromEye) * (position - slLights[light].position);
    vec3 size = abs(away);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    return shadowInLayer(light, int(slShadows.maps[light].z) + 2 * axis + int(away[axis] < 0.0), position, normal);
}
