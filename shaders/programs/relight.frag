// Lights a pixel from what surface.frag wrote of it.

#include "equation.glsl"
#include "screen.glsl"

uniform sampler2D surface0, surface1, surface2; // position, normal and vertex colour
uniform sampler2D surface3, surface4, surface5; // the diffuse, specular and emissive maps' texels
layout(location = 0) out vec4 color;

vec3 here(sampler2D layer) {
    return texelFetch(layer, ivec2(gl_FragCoord.xy), 0).xyz;
}

void main() {
    mat3 texels = mat3(bool(DIFFUSE_MAP) ? here(surface3) : vec3(1), bool(SPECULAR_MAP) ? here(surface4) : vec3(1),
                       bool(EMISSIVE_MAP) ? here(surface5) : vec3(1));
    Point point = Point(here(surface0), here(surface1), here(surface2));
    color = vec4(toScreen(applyMaps(mappedTerms(shade(point, false), 0), texels)), 1.0);
}
