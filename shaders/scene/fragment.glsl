// What the fragment shaders of all shadings share.

#include "finish.glsl"
#include "maps.glsl"
#include "normal_map.glsl"
#include "occlusion.glsl"
#include "point.glsl"
#include "refraction.glsl"
#include "screen.glsl"

bool showsBack() {
    return twoSided && !gl_FrontFacing;
}

Point facingTheEye(Point point) {
    return showsBack() ? turned(point) : point;
}

// A blend of unit vectors is shorter than they are.
vec3 renormalized(vec3 normal) {
    return renormalize ? slNormalize(normal) : normal;
}

// A map tilts the front's normal. A back face gets the reverse of the result, tilt and all.
vec3 shadingNormal(vec3 normal, vec4 tangent, vec3 position, Mapping mapping) {
    vec2 uv = mapUv(normalRole, mapping);
    if (bumpKind == normalBumps) return side * normalMapped(side * normal, tangent, uv);
    if (bumpKind == heightBumps) return side * heightMapped(side * renormalized(normal), position, uv);
    return renormalized(normal);
}

Finish finishOverPixel(Mapping mapping, vec3 normal) {
    Finish finish = finishAt(mapping);
    if (hasSky) finish.blur = 0.7 * (dot(dFdx(normal), dFdx(normal)) + dot(dFdy(normal), dFdy(normal)));
    return finish;
}

vec3 throughGlass(vec3 position, vec3 normal, Texels texels) {
    vec3 tint = mix(vec3(1), surface.material.kd * texels.diffuse, surface.tinted);
    return surface.transmission * seenThroughGlass(position, slNormalize(gl_FrontFacing ? normal : -normal), tint);
}
