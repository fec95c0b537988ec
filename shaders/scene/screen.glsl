// Between linear light and the colours on screen.

#include <shadelab/color.glsl>
#include "variant.glsl"

// Every lit pixel leaves through here.
vec4 toScreen(vec3 light, float opacity) {
    vec3 shown = clamp(light, 0.0, 1.0);
    return vec4(srgb ? slSrgbFromLinear(shown) : shown, opacity);
}

vec3 fromScreen(vec3 color) {
    return srgb ? slLinearFromSrgb(color) : color;
}
