// The same as phong.vert, with the instance's index. It serves the passes that draw meshes without lighting them.

#include <scene/vertex.glsl>

INTERPOLATION out vec3 position, normal, color;
INTERPOLATION out vec4 tangent;
INTERPOLATION out TexCoords texCoords;
flat out int instance;

void main() {
    SurfacePoint point = vertexInEyeSpace();
    gl_Position = frame.clipFromEye * vec4(point.position, 1.0);
    position = point.position;
    normal = point.normal;
    color = point.color;
    tangent = tangentInEyeSpace();
    texCoords = vertexTexCoords();
    instance = gl_InstanceID;
}
