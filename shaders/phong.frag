// Phong shading lights each pixel with its interpolated normal (Phong, "Illumination for Computer Generated Pictures",
// 1975). It is independent of the Phong reflection model, which is one choice of REFLECTION in scene/variant.glsl.

#include "scene/equation.glsl"
#include "scene/fragment.glsl"

INTERPOLATION in vec3 position, normal, color;
INTERPOLATION in vec4 tangent;
INTERPOLATION in TexCoords texCoords;
layout(location = 0) out vec4 fragment;

void main() {
    MapSamples maps = sampleMaps(texCoords);
    SurfacePoint point = SurfacePoint(position, shadingNormal(normal, tangent, position, texCoords), color);
    Terms terms = shade(facingTheViewer(point), pbrParametersAtPixel(texCoords, point.normal));
    vec3 light = applyMaps(terms, maps, ambientOcclusionAt(position));
    if (glass) light += glassRadiance(point.position, point.normal, maps);
    fragment = outputColor(light, opacityOf(maps));
    if (failsAlphaTest(maps)) discard;
}
