// Overlay lines, which have a fixed colour on the display whatever the exposure.

#include <scene/output.glsl>

uniform vec4 lineColor;
uniform float fade; // the reciprocal of the distance from the origin at which lines have faded out, or 0

in vec3 linePosition;
layout(location = 0) out vec4 color;

void main() {
    vec3 rgb = hdr ? linearFromDisplay(lineColor.rgb) : lineColor.rgb;
    color = vec4(rgb, lineColor.a * (1.0 - smoothstep(0.2, 1.0, fade * length(linePosition))));
}
