// A vertex's attributes, and where its mesh stands.

#include "blocks.glsl"
#include "mapping.glsl"
#include "point.glsl"
#include "variant.glsl"

layout(location = 0) in vec3 meshPosition;
layout(location = 1) in vec3 meshNormal;
layout(location = 2) in vec2 meshUv;
layout(location = 3) in vec3 meshColor;
layout(location = 11) in vec2 meshSecondUv;
layout(location = 12) in float meshAlpha;

// A lone mesh has its matrices as uniforms, and each of many instances as attributes.
uniform mat3x4 eyeFromMeshRows;
uniform mat3 eyeFromMeshNormal;
layout(location = 5) in mat3x4 eyeFromInstanceRows;
layout(location = 8) in mat3 eyeFromInstanceNormal;
uniform float side = 1.0; // -1 while back faces are drawn on their own

invariant gl_Position; // a pass that lays down depth must agree with the one that follows it

Point inEyeSpace(Point point) {
    vec3 position = vec4(point.position, 1.0) * (instanced ? eyeFromInstanceRows : eyeFromMeshRows);
    vec3 normal = (instanced ? eyeFromInstanceNormal : eyeFromMeshNormal) * point.normal;
    return Point(position, side * slNormalize(normal), point.color);
}

Point vertexInEyeSpace() {
    return inEyeSpace(Point(meshPosition, meshNormal, meshColor));
}

Mapping vertexMapping() {
    return Mapping(meshUv, hasSecondUvs ? meshSecondUv : vec2(0), hasVertexAlpha ? meshAlpha : 1.0);
}
