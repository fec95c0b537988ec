// Gouraud shading: light each vertex. The rasteriser blends the colours, so a highlight between vertices is lost.

#include "scene/equation.glsl"
#include "scene/vertex.glsl"

INTERPOLATION out Terms front;
INTERPOLATION out Terms back; // a vertex cannot know which side of its triangles will show
INTERPOLATION out Mapping mapping;
INTERPOLATION out vec3 position, normal; // only glass and occlusion read these

void main() {
    Point point = vertexInEyeSpace();
    gl_Position = frame.clipFromEye * vec4(point.position, 1.0);
    mapping = vertexMapping();
    Finish finish = finishAt(mapping);
    front = clamped(shade(point, finish));
    back = twoSided ? clamped(shade(turned(point), finish)) : front;
    position = point.position;
    normal = point.normal;
}
