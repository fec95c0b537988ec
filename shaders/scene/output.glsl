// Between linear light and the colours on screen.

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

// Every lit pixel leaves through here.
vec4 outputColor(vec3 light, float opacity) {
    return vec4(hdr ? clamp(light, 0.0, frame.maxRadiance) : toneMapped(light), opacity);
}

// It leaves the tone map aside, which cannot be undone near white.
vec3 linearFromDisplay(vec3 color) {
    return (srgb ? slLinearFromSrgb(color) : color) / frame.exposure;
}

// The light in a texel of the picture so far, whose background may still be clear.
vec3 linearFromFramebuffer(vec4 texel) {
    if (hdr) return texel.rgb + (1.0 - texel.a) * linearFromDisplay(frame.background);
    return linearFromDisplay(texel.rgb + (1.0 - texel.a) * frame.background);
}
