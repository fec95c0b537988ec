// For shadow maps, which keep only depth, and for the layers of glass, which keep a normal and eye-space z.

#include <scene/maps.glsl>

INTERPOLATION in vec3 position, normal;
INTERPOLATION in TexCoords texCoords;
layout(location = 0) out vec4 layer;

void main() {
    if (glass) layer = vec4(slNormalize(normal), position.z);
    if (failsAlphaTest(sampleMaps(texCoords))) discard;
}
