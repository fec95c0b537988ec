// D and S for pairs of directions about +Z, so that the tracer can use a reflection that only the driver can run.

#include <scene/brdf.glsl>

uniform sampler2D directions; // l and v by turns
layout(location = 0) out vec4 diffuse;
layout(location = 1) out vec4 specular;

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy) * ivec2(2, 1);
    SlReflectance terms = evaluateBrdf(surface.material, untexturedPbr, vec3(0, 0, 1), texelFetch(directions, cell, 0).xyz,
                                    texelFetch(directions, cell + ivec2(1, 0), 0).xyz);
    diffuse = vec4(terms.diffuse, 0);
    specular = vec4(terms.specular, 0);
}
