// Picks the surface under the probe. It writes the G-buffer, and identifies the surface in the unused w components.

#include "gbuffer.glsl"

uniform int drawNumber;   // counted from 1, since the target is cleared to 0
uniform float minOpacity; // the probe looks through anything more transparent
flat in int instance;

void main() {
    MapSamples maps = sampleMaps(texCoords);
    writeGBuffer(maps);
    gPosition.w = float(drawNumber);
    gNormal.w = isBackFace() ? -opacityOf(maps) : opacityOf(maps);
    gVertexColor.w = float(instance);
    gDiffuseMap.w = float(gl_PrimitiveID >> 12); // it is split in two, because a float holds only 24 bits
    gSpecularMap.w = float(gl_PrimitiveID & 4095);
    gPbr.w *= ambientOcclusionAt(position);
    if (failsAlphaTest(maps) || opacityOf(maps) < minOpacity) discard;
}
