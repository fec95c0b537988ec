// Gouraud shading: the colours of gouraud.vert arrive blended. Nothing is lit here.

#include "scene/fragment.glsl"

INTERPOLATION in Terms front;
INTERPOLATION in Terms back;
INTERPOLATION in Mapping mapping;
INTERPOLATION in vec3 position, normal;
layout(location = 0) out vec4 fragment;

void main() {
    Texels texels = texelsAt(mapping);
    vec3 light = combined(showsBack() ? back : front, texels, opennessAt(position));
    if (glass) light += throughGlass(position, normal, texels);
    fragment = toScreen(light, opacityOf(texels));
    if (isCutAway(texels)) discard;
}
