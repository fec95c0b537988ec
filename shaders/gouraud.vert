// Gouraud shading: light each vertex. The rasteriser blends the colours, so a highlight between vertices is lost.

#include "scene/equation.glsl"
#include "scene/vertex.glsl"

INTERPOLATION out Terms front;
INTERPOLATION out Terms back; // a vertex cannot know which side of its triangles will show
INTERPOLATION out TexCoords texCoords;
INTERPOLATION out vec3 position, normal; // only glass and occlusion read these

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
