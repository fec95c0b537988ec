// The points that flat shading lights for the vertex's polygon: its middle, or each of its corners.

#include "vertex.glsl"

layout(location = 4) in uvec2 litRange; // the first, and how many
uniform samplerBuffer litPoints;        // the position, normal and colour of each

int polygonPointCount() {
    return lastVertex ? 1 : int(litRange.y);
}

Point polygonPoint(int i) {
    if (lastVertex) return vertexInEyeSpace();
    int at = 3 * (int(litRange.x) + i);
    return inEyeSpace(
        Point(texelFetch(litPoints, at).xyz, texelFetch(litPoints, at + 1).xyz, texelFetch(litPoints, at + 2).rgb));
}
