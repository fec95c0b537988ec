// The points at which flat shading lights the vertex's polygon: its centre, or each of its corners.

#include "vertex.glsl"

layout(location = 4) in uvec2 shadingPointRange; // the index of the first, and their number
uniform samplerBuffer shadingPoints;             // the position, normal and colour of each

int polygonPointCount() {
    return lastVertex ? 1 : int(shadingPointRange.y);
}

SurfacePoint polygonPoint(int i) {
    if (lastVertex) return vertexInEyeSpace();
    int first = 3 * (int(shadingPointRange.x) + i);
    vec3 position = texelFetch(shadingPoints, first).xyz;
    vec3 normal = texelFetch(shadingPoints, first + 1).xyz;
    vec3 color = texelFetch(shadingPoints, first + 2).rgb;
    return inEyeSpace(SurfacePoint(position, normal, color));
}
