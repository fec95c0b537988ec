// What occlusion is found from: the triangle's own normal and eye-space z; and the blended normal. Both face the eye.
// The last number is 1 for a front face.

#include <scene/maps.glsl>

INTERPOLATION in vec3 position, normal;
INTERPOLATION in TexCoords texCoords;
layout(location = 0) out vec4 layer;
layout(location = 1) out vec4 blended;

void main() {
    layer = vec4(slNormalize(cross(slNormalize(dFdx(position)), slNormalize(dFdy(position)))), position.z);
    blended = vec4(slNormalize(dot(normal, layer.xyz) < 0.0 ? -normal : normal), float(gl_FrontFacing));
    if (failsAlphaTest(sampleMaps(texCoords))) discard;
}
