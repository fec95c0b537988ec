// Gouraud shading lights each vertex, and the rasteriser interpolates the colours. A highlight that falls between
// vertices is therefore lost (Gouraud, "Continuous Shading of Curved Surfaces", 1971).

#include "scene/equation.glsl"
#include "scene/vertex.glsl"

INTERPOLATION out Terms front;
INTERPOLATION out Terms back; // a vertex cannot know which side of its triangles will face the viewer
INTERPOLATION out TexCoords texCoords;
INTERPOLATION out vec3 position, normal; // only refraction and SSAO read these

void main() {
    SurfacePoint point = vertexInEyeSpace();
    gl_Position = frame.clipFromEye * vec4(point.position, 1.0);
    texCoords = vertexTexCoords();
    PbrParameters pbr = pbrParametersAt(texCoords);
    front = clamped(shade(point, pbr));
    back = twoSided ? clamped(shade(flipped(point), pbr)) : front;
    position = point.position;
    normal = point.normal;
}
