// Gouraud shading: light each vertex. The rasteriser blends the colours, so a highlight between vertices is lost.

#include "scene/equation.glsl"
#include "scene/vertex.glsl"

INTERPOLATION out Terms front;
INTERPOLATION out Terms back; // a vertex cannot know which side of its triangles will show
INTERPOLATION out Mapping mapping;
INTERPOLATION out vec3 position, normal; // only glass reads these

void main() {
    Point point = vertexInEyeSpace();
    gl_Position = frame.clipFromEye * vec4(point.position, 1.0);
    front = clamped(shade(point));
    back = twoSided ? clamped(shade(turned(point))) : front;
    mapping = vertexMapping();
    position = point.position;
    normal = point.normal;
}
