// A vertex's attributes, and where its mesh stands.

layout(location = 0) in vec3 meshPosition;
layout(location = 1) in vec3 meshNormal;
layout(location = 2) in vec2 meshUv;
layout(location = 3) in vec3 meshColor;

#if INSTANCED
layout(location = 5) in mat3x4 eyeFromMeshRows;
layout(location = 8) in mat3 eyeFromMeshNormal;
#else
uniform mat3x4 eyeFromMeshRows;
uniform mat3 eyeFromMeshNormal;
#endif

vec3 eyePosition(vec3 position) {
    return vec4(position, 1.0) * eyeFromMeshRows;
}
