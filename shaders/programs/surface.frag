// Colours a pixel: by lighting it here for Phong shading, else from the colours of its vertices.

#define VARYING in
#include "equation.glsl"
#include "maps.glsl"
#include "screen.glsl"
#include "varyings.glsl"
#if GLASS
#include "refraction.glsl"
#endif

#if WRITE_SURFACE
// All that lighting needs of the pixel, in place of its colour. What is not a vector is for the probe.
layout(location = 0) out vec4 surface[6];
uniform int drawNumber;
#else
layout(location = 0) out vec4 color;
#endif

Point pointHere(bool turned) {
    vec3 n = RENORMALIZE ? slNormalize(pointNormal) : pointNormal;
#if NORMAL_MAP
    n = bumped(n, pointPosition, pointUv);
#endif
    return Point(pointPosition, turned ? -n : n, pointColor);
}

vec3 applyMaps(vec3 unmapped, mat3 texels) {
    return unmapped;
}

void main() {
    bool turned = TWO_SIDED && !gl_FrontFacing;
    mat3 texels = texelsAt(pointUv);
    float coverage = coverageAt(pointUv);
#if CUTOUT
    if (coverage < 0.5) discard;
    coverage = 1.0;
#endif

#if WRITE_SURFACE
    Point point = pointHere(turned);
    surface[0] = vec4(point.position, 0);
    surface[1] = vec4(point.normal, 0);
    surface[2] = vec4(point.color, 0);
    for (int i = 0; i < 3; ++i) surface[3 + i] = vec4(texels[i], 0);
#if PROBE
    if (coverage * slSurface.opacity < 0.05) discard;
    surface[0].w = float(drawNumber + 1);
    surface[1].w = float(turned);
    surface[2].w = float(pointInstance);
    surface[3].w = float(gl_PrimitiveID >> 12); // a float holds only 24 bits
    surface[4].w = float(gl_PrimitiveID & 4095);
#endif
#else
#if VERTEX_LIT
    vec3 lit = applyMaps(turned ? backLit : frontLit, texels);
#else
    vec3 lit = applyMaps(mappedTerms(shade(pointHere(turned), false), 0), texels);
#endif
#if GLASS
    lit += slSurface.transmission * seenThroughGlass(pointPosition, slNormalize(pointHere(!gl_FrontFacing).normal));
#endif
    color = vec4(toScreen(lit), coverage * slSurface.opacity);
#endif
}
