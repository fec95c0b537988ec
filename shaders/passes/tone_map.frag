// The last pass over a picture that has several samples, holds light, or whose background is still clear. Each sample
// is turned into a colour before they are averaged, or a bright edge would be as jagged as with none.

#include <scene/output.glsl>

uniform sampler2D single; // premultiplied by alpha
uniform sampler2DMS multiple;
uniform int samples;
uniform vec2 scale; // under 1 where a coarse preview is enlarged
uniform bool transparent;
layout(location = 0) out vec4 fragment;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy * scale);
    vec4 mean = vec4(0);
    for (int i = 0; i < samples; ++i) {
        vec4 drawn = samples > 1 ? texelFetch(multiple, pixel, i) : texelFetch(single, pixel, 0);
        if (hdr) drawn.rgb = drawn.a * toneMapped(drawn.rgb / max(drawn.a, 1e-6));
        mean += drawn / float(samples);
    }
    fragment = transparent ? vec4(mean.rgb / max(mean.a, 1e-6), mean.a) : vec4(mean.rgb + (1.0 - mean.a) * frame.background, 1);
}
