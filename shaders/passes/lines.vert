// Overlays: edges, the grid, and normals, whose far ends have a meshNormal to move along.

#include <scene/vertex.glsl>

uniform float normalLength;
out vec3 linePosition;

void main() {
    SurfacePoint point = vertexInEyeSpace();
    vec3 position = point.position + normalLength * point.normal;
    linePosition = meshPosition;
    // Moving towards the camera keeps a line off its own faces, and in its place in the picture.
    vec3 lifted = frame.clipFromEye[3][3] == 0.0 ? 0.998 * position : position + vec3(0, 0, 0.001 * frame.sceneSize);
    gl_Position = frame.clipFromEye * vec4(lifted, 1.0);
}
