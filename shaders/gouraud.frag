// In Gouraud shading, the fragment shader does no lighting. It applies the maps to the interpolated colours.

#include "scene/fragment.glsl"

INTERPOLATION in Terms front;
INTERPOLATION in Terms back;
INTERPOLATION in TexCoords texCoords;
INTERPOLATION in vec3 position, normal;
layout(location = 0) out vec4 fragment;

void main() {
    MapSamples maps = sampleMaps(texCoords);
    vec3 light = applyMaps(isBackFace() ? back : front, maps, ambientOcclusionAt(position));
    if (glass) light += glassRadiance(position, normal, maps);
    fragment = outputColor(light, opacityOf(maps));
    if (failsAlphaTest(maps)) discard;
}
