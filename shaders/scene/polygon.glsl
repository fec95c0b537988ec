// The points that flat shading lights for the vertex's polygon: its middle, or each of its corners.

#include "vertex.glsl"

layout(location = 4) in uvec2 shadingPointRange; // the first, and how many
uniform samplerBuffer shadingPoints;        // the position, normal and colour of each

int polygonPointCount() {
    return lastVertex ? 1 : int(shadingPointRange.y);
}

SurfacePoint polygonPoint(int i) {
    if (lastVertex) return vertexInEyeSpace();
    int at = 3 * (int(shadingPointRange.x) + i);
    return inEyeSpace(
        SurfacePoint(texelFetch(shadingPoints, at).xyz, texelFetch(shadingPoints, at + 1).xyz, texelFetch(shadingPoints, at + 2).rgb));
}
