// The prepass of SSAO. Both normals are turned to face the viewer.

#include <scene/maps.glsl>

INTERPOLATION in vec3 position, normal;
INTERPOLATION in TexCoords texCoords;
layout(location = 0) out vec4 faceNormalAndDepth; // the triangle's own normal, and eye-space z
layout(location = 1) out vec4 shadingNormal;      // the interpolated normal, and in w 1 for a front face

void main() {
    vec3 faceNormal = slNormalize(cross(slNormalize(dFdx(position)), slNormalize(dFdy(position))));
    faceNormalAndDepth = vec4(faceNormal, position.z);
    shadingNormal = vec4(slNormalize(dot(normal, faceNormal) < 0.0 ? -normal : normal), float(gl_FrontFacing));
    if (failsAlphaTest(sampleMaps(texCoords))) discard;
}
