// Draws the environment map in place of the background colour.

#include <scene/output.glsl>
#include "skybox.glsl"

layout(location = 0) out vec4 fragment;

void main() {
    fragment = outputColor(skyboxRadiance(viewDirection()), 1.0);
}
