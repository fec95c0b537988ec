// What the fragment shaders of all shadings share.

#include "ambient_occlusion.glsl"
#include "maps.glsl"
#include "normal_map.glsl"
#include "output.glsl"
#include "pbr_parameters.glsl"
#include "refraction.glsl"
#include "surface_point.glsl"

bool isBackFace() {
    return twoSided && !gl_FrontFacing;
}

SurfacePoint facingTheViewer(SurfacePoint point) {
    return isBackFace() ? flipped(point) : point;
}

// Interpolating between unit vectors gives a shorter one.
vec3 renormalized(vec3 normal) {
    return renormalize ? slNormalize(normal) : normal;
}

// A normal or height map perturbs the front face's normal, and a back face gets the reverse of the result.
vec3 shadingNormal(vec3 normal, vec4 tangent, vec3 position, TexCoords texCoords) {
    vec2 uv = mapUv(normalRole, texCoords);
    if (bumpKind == normalBumps) return normalSign * normalMapped(normalSign * normal, tangent, uv);
    if (bumpKind == heightBumps) return normalSign * heightMapped(normalSign * renormalized(normal), position, uv);
    return renormalized(normal);
}

// Where the normal changes quickly, the environment is read more blurred, so that a small sun does not sparkle
// (Kaplanyan et al., "Filtering Distributions of Normals for Shading Antialiasing", 2016).
PbrParameters pbrParametersAtPixel(TexCoords texCoords, vec3 normal) {
    const float filterVariance = 0.7; // it turns the normal's squared derivatives into a variance of the reflected ray
    PbrParameters pbr = pbrParametersAt(texCoords);
    if (hasEnvironment) {
        pbr.variance = filterVariance * (dot(dFdx(normal), dFdx(normal)) + dot(dFdy(normal), dFdy(normal)));
    }
    return pbr;
}

vec3 glassRadiance(vec3 position, vec3 normal, MapSamples maps) {
    vec3 tint = mix(vec3(1), surface.material.kd * maps.diffuse, surface.tinted);
    return surface.transmission * traceGlass(position, slNormalize(gl_FrontFacing ? normal : -normal), tint);
}
