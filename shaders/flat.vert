// Flat shading: one colour for a whole polygon. All its vertices light the same points, and take their mean.

#include "scene/equation.glsl"
#include "scene/polygon.glsl"
#include "scene/vertex.glsl"

flat out Terms front; // the rasteriser does not blend these: a triangle takes its last vertex's
flat out Terms back;
INTERPOLATION out TexCoords texCoords;
INTERPOLATION out vec3 position, normal; // only glass and occlusion read these

void main() {
    SurfacePoint point = vertexInEyeSpace();
    gl_Position = frame.clipFromEye * vec4(point.position, 1.0);
    texCoords = vertexTexCoords();
    PbrParameters pbr = pbrParametersAt(texCoords);
    front = back = noTerms;
    for (int i = 0; i < polygonPointCount(); ++i) {
        SurfacePoint lit = polygonPoint(i);
        float weight = 1.0 / float(polygonPointCount());
        front = addWeighted(front, weight, clamped(shade(lit, pbr)));
        back = twoSided ? addWeighted(back, weight, clamped(shade(flipped(lit), pbr))) : front;
    }
    position = point.position;
    normal = point.normal;
}
