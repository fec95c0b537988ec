// What the fragment shaders of all shadings share.

#include "pbr_parameters.glsl"
#include "maps.glsl"
#include "normal_map.glsl"
#include "ambient_occlusion.glsl"
#include "surface_point.glsl"
#include "refraction.glsl"
#include "output.glsl"

bool isBackFace() {
    return twoSided && !gl_FrontFacing;
}

SurfacePoint facingTheViewer(SurfacePoint point) {
    return isBackFace() ? flipped(point) : point;
}

// A blend of unit vectors is shorter than they are.
vec3 renormalized(vec3 normal) {
    return renormalize ? slNormalize(normal) : normal;
}

// A map tilts the front's normal. A back face gets the reverse of the result, tilt and all.
vec3 shadingNormal(vec3 normal, vec4 tangent, vec3 position, TexCoords texCoords) {
    vec2 uv = mapUv(normalRole, texCoords);
    if (bumpKind == normalBumps) return normalSign * normalMapped(normalSign * normal, tangent, uv);
    if (bumpKind == heightBumps) return normalSign * heightMapped(normalSign * renormalized(normal), position, uv);
    return renormalized(normal);
}

PbrParameters pbrParametersAtPixel(TexCoords texCoords, vec3 normal) {
    PbrParameters pbr = pbrParametersAt(texCoords);
    if (hasEnvironment) pbr.variance = 0.7 * (dot(dFdx(normal), dFdx(normal)) + dot(dFdy(normal), dFdy(normal)));
    return pbr;
}

vec3 transmittedLight(vec3 position, vec3 normal, MapSamples maps) {
    vec3 tint = mix(vec3(1), surface.material.kd * maps.diffuse, surface.tinted);
    return surface.transmission * traceGlass(position, slNormalize(gl_FrontFacing ? normal : -normal), tint);
}
