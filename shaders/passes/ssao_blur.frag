// Averages a tile of ssao.frag's results, over the pixels that lie on this one's surface.

#include "ssao_prepass.glsl"

uniform sampler2D noisyOcclusion;
const float nowhere = 1e30; // the z that it is cleared to
layout(location = 0) out vec4 result;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec4 own = texelFetch(faceNormalsAndDepth, texel, 0);
    vec3 p = positionAt(texel, own.w);
    float tolerance = 2.0 * distance(p, positionAt(texel + 1, own.w));
    vec2 sum = vec2(0);
    for (int i = 0; i < 16; ++i) {
        ivec2 other = clampedTexel(texel + ivec2(i % 4 - 2, i / 4 - 2));
        vec2 found = texelFetch(noisyOcclusion, other, 0).xy;
        float off = found.y > 0.5 * nowhere ? 2.0 : abs(dot(positionAt(other, found.y) - p, own.xyz)) / tolerance;
        sum += clamp(2.0 - off, 0.0, 1.0) * vec2(found.x, 1.0);
    }
    result = vec4(clamp(sum.x / sum.y, 0.0, 1.0), own.w, 0, 0);
}
