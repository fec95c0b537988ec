// Unlit shading shows the diffuse colour times the diffuse map. Its vertex shader is phong.vert.

#include "scene/fragment.glsl"
#include "scene/material.glsl"

INTERPOLATION in vec3 position, normal, color;
INTERPOLATION in TexCoords texCoords;
layout(location = 0) out vec4 fragment;

void main() {
    MapSamples maps = sampleMaps(texCoords);
    vec3 light = materialWithVertexColor(color).kd * maps.diffuse;
    if (glass) light += glassRadiance(position, normal, maps);
    fragment = outputColor(light, opacityOf(maps));
    if (failsAlphaTest(maps)) discard;
}
