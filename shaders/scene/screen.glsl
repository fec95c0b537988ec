// Between linear light and the colours on screen.

#include <shadelab/color.glsl>
#include <shadelab/tone_map.glsl>
#include "blocks.glsl"
#include "variant.glsl"

vec3 displayed(vec3 light) {
    vec3 color = frame.gain * max(light, 0.0);
    if (toneMap == neutralTones) color = slNeutralToneMap(color);
    if (toneMap == acesTones) color = slAcesToneMap(color);
    color = clamp(color, 0.0, 1.0);
    return srgb ? slSrgbFromLinear(color) : color;
}

// Every lit pixel leaves through here.
vec4 toScreen(vec3 light, float opacity) {
    return vec4(keepsLinear ? clamp(light, 0.0, frame.brightest) : displayed(light), opacity);
}

// It leaves the tone map aside, which cannot be undone near white.
vec3 fromScreen(vec3 color) {
    return (srgb ? slLinearFromSrgb(color) : color) / frame.gain;
}

// The light in a texel of the picture so far, whose background may still be clear.
vec3 fromPicture(vec4 texel) {
    if (keepsLinear) return texel.rgb + (1.0 - texel.a) * fromScreen(frame.background);
    return fromScreen(texel.rgb + (1.0 - texel.a) * frame.background);
}
