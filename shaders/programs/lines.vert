// Overlays: edges, the grid, and normals, whose far ends have a meshNormal to move along.

#include "blocks.glsl"
#include "placement.glsl"

uniform float normalLength;
out vec3 linePosition;

void main() {
    vec3 position = eyePosition(meshPosition) + normalLength * slNormalize(eyeFromMeshNormal * meshNormal);
    linePosition = meshPosition;
    // Moving towards the camera keeps a line off its own faces, and in its place in the picture.
    vec3 lifted = slFrame.clipFromEye[3][3] == 0.0 ? 0.998 * position : position + vec3(0, 0, 0.001 * slFrame.reach);
    gl_Position = slFrame.clipFromEye * vec4(lifted, 1.0);
}
