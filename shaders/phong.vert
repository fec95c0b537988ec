// In Phong shading, the vertex shader only transforms. The rasteriser interpolates the normals, and phong.frag does the
// lighting.

#include "scene/vertex.glsl"

INTERPOLATION out vec3 position, normal, color;
INTERPOLATION out vec4 tangent;
INTERPOLATION out TexCoords texCoords;

void main() {
    SurfacePoint point = vertexInEyeSpace();
    gl_Position = frame.clipFromEye * vec4(point.position, 1.0);
    position = point.position;
    normal = point.normal;
    color = point.color;
    tangent = tangentInEyeSpace();
    texCoords = vertexTexCoords();
}
