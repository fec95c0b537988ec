// The geometry pass of deferred shading. It is the first half of phong.frag, and deferred_lighting.frag is the second.

#include "gbuffer.glsl"

void main() {
    MapSamples maps = sampleMaps(texCoords);
    writeGBuffer(maps);
    if (failsAlphaTest(maps)) discard;
}
