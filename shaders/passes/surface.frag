// The first half of phong.frag. relight.frag is the second.

#include "surface.glsl"

void main() {
    Texels texels = texelsAt(mapping);
    recordSurface(texels);
    if (isCutAway(texels)) discard;
}
