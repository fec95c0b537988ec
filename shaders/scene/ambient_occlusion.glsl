// Reads the result of passes/ssao.frag.

#include "blocks.glsl"
#include "variant.glsl"

uniform sampler2D ssaoMap; // the unoccluded fraction, and the eye-space z of the surface that it belongs to

// It is 1 where nothing occludes the point. The map may be smaller than the picture, so this is a bilateral upsample:
// each of the four nearest texels has its bilinear weight, reduced by its difference in depth.
float ambientOcclusionAt(vec3 position) {
    if (!ssao) return 1.0;
    const float depthTolerance = 0.05; // the difference that halves a weight, as a fraction of the SSAO radius
    vec4 clip = ssaoView.clipFromEye * vec4(position, 1.0);
    ivec2 size = textureSize(ssaoMap, 0);
    vec2 coordinates = (clip.xy / clip.w * 0.5 + 0.5) * vec2(size) - 0.5;
    vec2 sum = vec2(1e-12); // of the weighted values, and of the weights
    for (int i = 0; i < 4; ++i) {
        ivec2 corner = ivec2(floor(coordinates)) + ivec2(i % 2, i / 2);
        vec2 texel = texelFetch(ssaoMap, clamp(corner, ivec2(0), size - 1), 0).xy;
        vec2 bilinear = 1.001 - abs(coordinates - vec2(corner)); // never quite 0, in case only this texel is on the surface
        float depthError = (texel.y - position.z) / (depthTolerance * ssaoView.radius);
        sum += bilinear.x * bilinear.y / (1.0 + min(depthError * depthError, 1e20)) * vec2(texel.x, 1.0);
    }
    return sum.x / sum.y;
}
