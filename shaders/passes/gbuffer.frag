// The first half of phong.frag. deferred_lighting.frag is the second.

#include "gbuffer.glsl"

void main() {
    MapSamples maps = sampleMaps(texCoords);
    writeGBuffer(maps);
    if (failsAlphaTest(maps)) discard;
}
