// Tabulates a user's BRDF for the ray tracer, which cannot run GLSL. Each pixel is one pair of directions, and the
// normal is +Z.

#include <scene/brdf.glsl>

uniform sampler2D directions; // l and v alternate along each row
layout(location = 0) out vec4 diffuse;
layout(location = 1) out vec4 specular;

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy) * ivec2(2, 1);
    vec3 l = texelFetch(directions, cell, 0).xyz;
    vec3 v = texelFetch(directions, cell + ivec2(1, 0), 0).xyz;
    SlReflectance terms = evaluateBrdf(surface.material, untexturedPbr, vec3(0, 0, 1), l, v);
    diffuse = vec4(terms.diffuse, 0);
    specular = vec4(terms.specular, 0);
}
