// How open a point is to light from all around, as passes/ssao.frag has found it.

#include "blocks.glsl"
#include "variant.glsl"

uniform sampler2D ssaoMap; // and the eye-space z of the surface that it holds for

// Of the four texels around it, those on its own surface count.
float ambientOcclusionAt(vec3 position) {
    if (!ssao) return 1.0;
    vec4 clip = ssaoView.clipFromEye * vec4(position, 1.0);
    ivec2 size = textureSize(ssaoMap, 0);
    vec2 place = (clip.xy / clip.w * 0.5 + 0.5) * vec2(size) - 0.5;
    vec2 sum = vec2(1e-12);
    for (int i = 0; i < 4; ++i) {
        ivec2 corner = ivec2(floor(place)) + ivec2(i % 2, i / 2);
        vec2 texel = texelFetch(ssaoMap, clamp(corner, ivec2(0), size - 1), 0).xy;
        vec2 weight = 1.001 - abs(place - vec2(corner));
        float apart = (texel.y - position.z) / (0.05 * ssaoView.radius);
        sum += weight.x * weight.y / (1.0 + min(apart * apart, 1e20)) * vec2(texel.x, 1.0);
    }
    return sum.x / sum.y;
}
