#include <scene/output.glsl>

uniform vec4 lineColor;
uniform float fade; // one over the distance from the origin at which lines vanish

in vec3 linePosition;
layout(location = 0) out vec4 color;

void main() {
    vec3 ink = hdr ? linearFromDisplay(lineColor.rgb) : lineColor.rgb;
    color = vec4(ink, lineColor.a * (1.0 - smoothstep(0.2, 1.0, fade * length(linePosition))));
}
