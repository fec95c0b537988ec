// How much of a light a point sees: 1 in the open, 0 in shadow.

#include "blocks.glsl"
#include "surface_point.glsl"
#include "variant.glsl"

uniform sampler2DArrayShadow shadowMaps;

float shadowInLayer(int light, int layer, vec3 position, vec3 normal) {
    vec4 map = shadows.layouts[light];
    float texel = map.x + map.y * distance(position, slLights[light].position);
    // Lifting the point by its texel's width suits a scene of any scale.
    vec4 clip = shadows.layerFromEye[layer] * vec4(position + normal * texel, 1.0);
    vec3 place = clip.xyz / clip.w * 0.5 + 0.5;
    float spacing = 1.0 / float(textureSize(shadowMaps, 0).x);
    float seen = 0.0;
    for (int i = 0; i < 9; ++i) {
        vec2 offset = vec2(i % 3 - 1, i / 3 - 1) * spacing;
        seen += texture(shadowMaps, vec4(place.xy + offset, layer, min(place.z, 1.0)));
    }
    return clip.w > 0.0 ? seen / 9.0 : 1.0;
}

// A light among the objects has six maps: +X, -X, +Y, -Y, +Z, -Z.
int cubeFace(int light, vec3 position) {
    vec3 away = mat3(shadows.worldFromEye) * (position - slLights[light].position);
    vec3 size = abs(away);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    return 2 * axis + int(away[axis] < 0.0);
}

float visibility(int light, SurfacePoint point) {
    if (shadowKinds[light] == noShadow) return 1.0;
    int face = shadowKinds[light] == cubeShadow ? cubeFace(light, point.position) : 0;
    return shadowInLayer(light, int(shadows.layouts[light].z) + face, point.position, point.normal);
}
