// The tone-mapping pass, which also resolves MSAA and adds the background. Tone mapping is applied to each sample before
// they are averaged. Otherwise one very bright sample would fill its pixel, and a bright edge would stay aliased.

#include <scene/output.glsl>

uniform sampler2D source; // both are premultiplied by alpha
uniform sampler2DMS multisampledSource;
uniform int samples;
uniform vec2 scale; // less than 1 where a downscaled preview is enlarged
uniform bool transparent;
layout(location = 0) out vec4 fragment;

vec3 unpremultiplied(vec4 color) {
    return color.rgb / max(color.a, 1e-6);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy * scale);
    vec4 mean = vec4(0);
    for (int i = 0; i < samples; ++i) {
        vec4 color = samples > 1 ? texelFetch(multisampledSource, pixel, i) : texelFetch(source, pixel, 0);
        if (hdr) color.rgb = color.a * toneMapped(unpremultiplied(color));
        mean += color / float(samples);
    }
    if (transparent) {
        fragment = vec4(unpremultiplied(mean), mean.a);
    } else {
        fragment = vec4(mean.rgb + (1.0 - mean.a) * frame.background, 1);
    }
}
