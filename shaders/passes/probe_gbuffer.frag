// The surface under the probe, and in each layer's w, which triangle it belongs to.

#include "gbuffer.glsl"

uniform int drawNumber;
uniform float leastOpacity; // the probe looks through anything clearer
flat in int instance;

void main() {
    MapSamples maps = sampleMaps(texCoords);
    writeGBuffer(maps);
    layers[0].w = float(drawNumber + 1);
    layers[1].w = isBackFace() ? -opacityOf(maps) : opacityOf(maps);
    layers[2].w = float(instance);
    layers[3].w = float(gl_PrimitiveID >> 12); // a float holds only 24 bits
    layers[4].w = float(gl_PrimitiveID & 4095);
    layers[6].w *= ambientOcclusionAt(position);
    if (failsAlphaTest(maps) || opacityOf(maps) < leastOpacity) discard;
}
