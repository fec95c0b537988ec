// Flat shading: one colour for a whole polygon. All its vertices light the same points, and take their mean.

#include "scene/equation.glsl"
#include "scene/polygon.glsl"
#include "scene/vertex.glsl"

flat out Terms front; // the rasteriser does not blend these: a triangle takes its last vertex's
flat out Terms back;
INTERPOLATION out Mapping mapping;
INTERPOLATION out vec3 position, normal; // only glass and occlusion read these

void main() {
    Point point = vertexInEyeSpace();
    gl_Position = frame.clipFromEye * vec4(point.position, 1.0);
    mapping = vertexMapping();
    Finish finish = finishAt(mapping);
    front = back = darkness;
    for (int i = 0; i < polygonPointCount(); ++i) {
        Point lit = polygonPoint(i);
        float share = 1.0 / float(polygonPointCount());
        front = added(front, share, clamped(shade(lit, finish)));
        back = twoSided ? added(back, share, clamped(shade(turned(lit), finish))) : front;
    }
    position = point.position;
    normal = point.normal;
}
