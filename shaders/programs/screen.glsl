// Between computed colours and those on screen.

#include <shadelab/color.glsl>

vec3 toScreen(vec3 color) {
    return SRGB ? slSrgbFromLinear(clamp(color, 0.0, 1.0)) : clamp(color, 0.0, 1.0);
}

vec3 fromScreen(vec3 color) {
    return SRGB ? slLinearFromSrgb(color) : color;
}
