// Flat shading's fragment shader is the same as gouraud.frag, except that its colours are not interpolated.

#include "scene/fragment.glsl"

flat in Terms front;
flat in Terms back;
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
