// Overlay lines: edges, the grid and normals. The far end of a normal's line is moved along its meshNormal.

#include <scene/vertex.glsl>

uniform float normalLength;
out vec3 linePosition;

// A small step towards the camera stops a line from z-fighting with its faces, and does not move it on the screen.
const float perspectiveDepthScale = 0.998;
const float orthographicDepthBias = 0.001; // as a fraction of the scene's size

void main() {
    SurfacePoint point = vertexInEyeSpace();
    vec3 position = point.position + normalLength * point.normal;
    linePosition = meshPosition;
    bool perspective = frame.clipFromEye[3][3] == 0.0;
    vec3 lifted = perspective ? perspectiveDepthScale * position
                              : position + vec3(0, 0, orthographicDepthBias * frame.sceneSize);
    gl_Position = frame.clipFromEye * vec4(lifted, 1.0);
}
