// A vertex's attributes, and their transformation into eye space.

#include "blocks.glsl"
#include "surface_point.glsl"
#include "tex_coords.glsl"
#include "variant.glsl"

layout(location = 0) in vec3 meshPosition;
layout(location = 1) in vec3 meshNormal;
layout(location = 2) in vec2 meshUv;
layout(location = 3) in vec3 meshColor;
layout(location = 11) in vec2 meshSecondUv;
layout(location = 12) in float meshAlpha;
layout(location = 13) in vec4 meshTangent; // present only with a normal map

// A single instance gets its model-view and normal matrices as uniforms. Many instances get theirs as attributes.
uniform mat3x4 eyeFromMeshRows;
uniform mat3 eyeFromMeshNormal;
layout(location = 5) in mat3x4 eyeFromInstanceRows;
layout(location = 8) in mat3 eyeFromInstanceNormal;
uniform float handedness = 1.0; // -1 if those matrices mirror the mesh

invariant gl_Position; // a depth prepass must give exactly the depths of the pass that follows it

SurfacePoint inEyeSpace(SurfacePoint point) {
    vec3 position = vec4(point.position, 1.0) * (instanced ? eyeFromInstanceRows : eyeFromMeshRows);
    vec3 normal = (instanced ? eyeFromInstanceNormal : eyeFromMeshNormal) * point.normal;
    return SurfacePoint(position, normalSign * slNormalize(normal), point.color);
}

SurfacePoint vertexInEyeSpace() {
    return inEyeSpace(SurfacePoint(meshPosition, meshNormal, meshColor));
}

// A tangent lies in the surface, so it is transformed as positions are, and not as normals.
vec4 tangentInEyeSpace() {
    if (bumpKind != normalBumps) return vec4(0);
    vec3 tangent = vec4(meshTangent.xyz, 0.0) * (instanced ? eyeFromInstanceRows : eyeFromMeshRows);
    return vec4(slNormalize(tangent), handedness * meshTangent.w);
}

TexCoords vertexTexCoords() {
    return TexCoords(meshUv, hasSecondUvs ? meshSecondUv : vec2(0), hasVertexAlpha ? meshAlpha : 1.0);
}
