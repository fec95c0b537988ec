// Reads the output of ssao_prepass.frag, which is all 0 where there is no surface.

#include <scene/blocks.glsl>

uniform sampler2D faceNormalsAndDepth;

// Reconstructs an eye-space position from its depth.
vec3 positionAt(ivec2 texel, float z) {
    mat4 m = ssaoView.clipFromEye;
    vec2 ndc = 2.0 * (vec2(texel) + 0.5) / vec2(textureSize(faceNormalsAndDepth, 0)) - 1.0;
    return vec3(ndc * (m[2][3] * z + m[3][3]) / vec2(m[0][0], m[1][1]), z);
}

ivec2 clampedTexel(ivec2 texel) {
    return clamp(texel, ivec2(0), textureSize(faceNormalsAndDepth, 0) - 1);
}
