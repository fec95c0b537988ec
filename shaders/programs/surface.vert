// Places a vertex, and lights it for flat and Gouraud shading.

#define VARYING out
#include "equation.glsl"
#include "placement.glsl"
#include "varyings.glsl"

invariant gl_Position; // a pass that lays down depth must agree with the one that follows it
uniform float side; // -1 while back faces are drawn on their own

Point pointOf(vec3 position, vec3 normal, vec3 color) {
    return Point(eyePosition(position), side * slNormalize(eyeFromMeshNormal * normal), color);
}

// Clamped here, where it is computed, as fixed-function OpenGL does.
vec3 clamped(mat3 terms, vec3 unmapped) {
    return clamp(terms[0] + terms[1] + terms[2], 0.0, 1.0);
}

mat3 clamped(mat3 terms, mat3 mapped) {
    return mat3(clamp(terms[0], 0.0, 1.0), clamp(terms[1], 0.0, 1.0), clamp(terms[2], 0.0, 1.0));
}

#if VERTEX_LIT
void addLightAt(Point point, float weight) {
    Shade sum = shade(point, TWO_SIDED);
    frontLit += weight * clamped(mappedTerms(sum, 0), Lit(0));
    backLit += weight * clamped(mappedTerms(sum, 1), Lit(0));
}
#endif

#if POLYGON_LIT
// All of a polygon's vertices light the same points: its middle, or each of its corners.
layout(location = 4) in uvec2 litRange; // the first, and how many
uniform samplerBuffer litPoints;        // position, normal and colour of each
#endif

void main() {
    Point point = pointOf(meshPosition, meshNormal, meshColor);
    gl_Position = slFrame.clipFromEye * vec4(point.position, 1.0);
    pointPosition = point.position;
    pointNormal = point.normal;
    pointColor = point.color;
    pointUv = meshUv;
    pointInstance = gl_InstanceID;

#if VERTEX_LIT
    frontLit = backLit = Lit(0);
#if POLYGON_LIT
    for (int i = 3 * int(litRange.x); i < 3 * int(litRange.x + litRange.y); i += 3) {
        addLightAt(pointOf(texelFetch(litPoints, i).xyz, texelFetch(litPoints, i + 1).xyz, texelFetch(litPoints, i + 2).rgb),
                   1.0 / float(litRange.y));
    }
#else
    addLightAt(point, 1.0);
#endif
#endif
}
