// Exposure, tone mapping and sRGB encoding, which turn linear radiance into colours for the display.

#include <shadelab/color.glsl>
#include <shadelab/tone_map.glsl>
#include "blocks.glsl"
#include "variant.glsl"

vec3 toneMapped(vec3 light) {
    vec3 color = frame.exposure * max(light, 0.0);
    if (toneMap == neutralToneMap) color = slNeutralToneMap(color);
    if (toneMap == acesToneMap) color = slAcesToneMap(color);
    color = clamp(color, 0.0, 1.0);
    return srgb ? slSrgbFromLinear(color) : color;
}

// Every lit fragment is written through this function. An HDR frame leaves the work to passes/tone_map.frag.
vec4 outputColor(vec3 light, float opacity) {
    return vec4(hdr ? clamp(light, 0.0, frame.maxRadiance) : toneMapped(light), opacity);
}

// It undoes the encoding and the exposure. A tone map cannot be inverted near white, so that is ignored.
vec3 linearFromDisplay(vec3 color) {
    return (srgb ? slLinearFromSrgb(color) : color) / frame.exposure;
}

// The radiance in a texel of the frame so far, whose background may not have been added yet.
vec3 linearFromFramebuffer(vec4 texel) {
    if (hdr) return texel.rgb + (1.0 - texel.a) * linearFromDisplay(frame.background);
    return linearFromDisplay(texel.rgb + (1.0 - texel.a) * frame.background);
}
