// No shading: the diffuse colour times its texture. Its partner is phong.vert.

#include "scene/fragment.glsl"
#include "scene/material.glsl"

INTERPOLATION in vec3 position, normal, color;
INTERPOLATION in Mapping mapping;
layout(location = 0) out vec4 fragment;

void main() {
    Texels texels = texelsAt(mapping);
    vec3 light = materialUnder(color).kd * texels.diffuse;
    if (glass) light += throughGlass(position, normal, texels);
    fragment = toScreen(light, opacityOf(texels));
    if (isCutAway(texels)) discard;
}
