// Phong shading: the normals of phong.vert arrive blended. Light each pixel.
// Phong's reflection model is another matter: that is one choice of REFLECTION, in scene/variant.glsl.

#include "scene/equation.glsl"
#include "scene/fragment.glsl"

INTERPOLATION in vec3 position, normal, color;
INTERPOLATION in vec4 tangent;
INTERPOLATION in Mapping mapping;
layout(location = 0) out vec4 fragment;

void main() {
    Texels texels = texelsAt(mapping);
    Point point = Point(position, shadingNormal(normal, tangent, position, mapping), color);
    Terms terms = shade(facingTheEye(point), finishOverPixel(mapping, point.normal));
    vec3 light = combined(terms, texels, opennessAt(position));
    if (glass) light += throughGlass(point.position, point.normal, texels);
    fragment = toScreen(light, opacityOf(texels));
    if (isCutAway(texels)) discard;
}
