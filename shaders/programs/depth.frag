// For shadow maps, which keep only depth, and for the layers of glass, which keep a normal and eye-space z.

#define VARYING in
#include "maps.glsl"
#include "varyings.glsl"

layout(location = 0) out vec4 layer;

void main() {
#if CUTOUT
    if (coverageAt(pointUv) < 0.5) discard;
#endif
#if GLASS
    layer = vec4(slNormalize(pointNormal), pointPosition.z);
#endif
}
