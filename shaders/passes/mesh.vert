// As phong.vert, for the passes that record a surface and do not light it.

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
