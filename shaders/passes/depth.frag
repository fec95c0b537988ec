// For shadow maps and depth prepasses, which keep only depth. For glass, it also writes the normal and eye-space z.

#include <scene/maps.glsl>

INTERPOLATION in vec3 position, normal;
INTERPOLATION in TexCoords texCoords;
layout(location = 0) out vec4 normalAndDepth;

void main() {
    if (glass) normalAndDepth = vec4(slNormalize(normal), position.z);
    if (failsAlphaTest(sampleMaps(texCoords))) discard;
}
