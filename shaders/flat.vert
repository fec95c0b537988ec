// Flat shading gives a whole polygon one colour. Each of its vertices lights the same points and takes their mean.

#include "scene/equation.glsl"
#include "scene/polygon.glsl"
#include "scene/vertex.glsl"

flat out Terms front; // these are not interpolated: a triangle takes them from its provoking vertex
flat out Terms back;
INTERPOLATION out TexCoords texCoords;
INTERPOLATION out vec3 position, normal; // only refraction and SSAO read these

void main() {
    SurfacePoint point = vertexInEyeSpace();
    gl_Position = frame.clipFromEye * vec4(point.position, 1.0);
    texCoords = vertexTexCoords();
    PbrParameters pbr = pbrParametersAt(texCoords);
    front = back = noTerms;
    for (int i = 0; i < polygonPointCount(); ++i) {
        SurfacePoint shaded = polygonPoint(i);
        float weight = 1.0 / float(polygonPointCount());
        front = addWeighted(front, weight, clamped(shade(shaded, pbr)));
        back = twoSided ? addWeighted(back, weight, clamped(shade(flipped(shaded), pbr))) : front;
    }
    position = point.position;
    normal = point.normal;
}
