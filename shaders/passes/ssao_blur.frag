// A bilateral blur of ssao.frag's result. It averages a 4 by 4 tile, over the pixels that lie near this one's plane.

#include "ssao_prepass.glsl"

uniform sampler2D noisyOcclusion;
const float noSurface = 1e30; // the depth to which that target is cleared
layout(location = 0) out vec4 result;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec4 center = texelFetch(faceNormalsAndDepth, texel, 0);
    vec3 p = positionAt(texel, center.w);
    float tolerance = 2.0 * distance(p, positionAt(texel + 1, center.w));
    vec2 sum = vec2(0); // of the weighted values, and of the weights
    for (int i = 0; i < 16; ++i) {
        ivec2 other = clampedTexel(texel + ivec2(i % 4 - 2, i / 4 - 2));
        vec2 tap = texelFetch(noisyOcclusion, other, 0).xy;
        // A tap's weight falls from 1 to 0 between one and two tolerances from the plane.
        float offPlane = tap.y > 0.5 * noSurface ? 2.0 : abs(dot(positionAt(other, tap.y) - p, center.xyz)) / tolerance;
        sum += clamp(2.0 - offPlane, 0.0, 1.0) * vec2(tap.x, 1.0);
    }
    result = vec4(clamp(sum.x / sum.y, 0.0, 1.0), center.w, 0, 0);
}
