// Shadow-map lookups. A light's visibility is 1 where it is unblocked, and 0 in full shadow.

#include "blocks.glsl"
#include "surface_point.glsl"
#include "variant.glsl"

uniform sampler2DArrayShadow shadowMaps;

// A 3 by 3 percentage-closer filter (Reeves et al., "Rendering Antialiased Shadows with Depth Maps", 1987).
float shadowInLayer(int light, int layer, vec3 position, vec3 normal) {
    vec4 map = shadows.texelSizeAndLayer[light];
    float texel = map.x + map.y * distance(position, slLights[light].position);
    // A normal offset of one texel's width prevents shadow acne in a scene of any scale.
    vec4 clip = shadows.layerFromEye[layer] * vec4(position + normal * texel, 1.0);
    vec3 coordinates = clip.xyz / clip.w * 0.5 + 0.5;
    float spacing = 1.0 / float(textureSize(shadowMaps, 0).x);
    float sum = 0.0;
    for (int i = 0; i < 9; ++i) {
        vec2 offset = vec2(i % 3 - 1, i / 3 - 1) * spacing;
        sum += texture(shadowMaps, vec4(coordinates.xy + offset, layer, min(coordinates.z, 1.0)));
    }
    return clip.w > 0.0 ? sum / 9.0 : 1.0;
}

// A light among the objects has a map for each face of a cube: +X, -X, +Y, -Y, +Z, -Z.
int cubeFace(int light, vec3 position) {
    vec3 fromLight = mat3(shadows.worldFromEye) * (position - slLights[light].position);
    vec3 size = abs(fromLight);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    return 2 * axis + int(fromLight[axis] < 0.0);
}

float visibility(int light, SurfacePoint point) {
    if (shadowKinds[light] == noShadow) return 1.0;
    int face = shadowKinds[light] == cubeShadow ? cubeFace(light, point.position) : 0;
    return shadowInLayer(light, int(shadows.texelSizeAndLayer[light].z) + face, point.position, point.normal);
}
