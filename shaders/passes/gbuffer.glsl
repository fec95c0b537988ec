// Writes the G-buffer: everything that lighting needs to know about a pixel. The layout is described in
// engine/shadelab/render/passes/gbuffer.hpp.

#include <scene/fragment.glsl>

INTERPOLATION in vec3 position, normal, color;
INTERPOLATION in vec4 tangent;
INTERPOLATION in TexCoords texCoords;

layout(location = 0) out vec4 gPosition;
layout(location = 1) out vec4 gNormal;
layout(location = 2) out vec4 gVertexColor;
layout(location = 3) out vec4 gDiffuseMap;
layout(location = 4) out vec4 gSpecularMap;
layout(location = 5) out vec4 gEmissiveMap;
layout(location = 6) out vec4 gPbr;

void writeGBuffer(MapSamples maps) {
    SurfacePoint point = SurfacePoint(position, shadingNormal(normal, tangent, position, texCoords), color);
    point = facingTheViewer(point);
    PbrParameters pbr = pbrParametersAtPixel(texCoords, point.normal);
    gPosition = vec4(point.position, 0);
    gNormal = vec4(point.normal, 0);
    gVertexColor = vec4(point.color, 0);
    gDiffuseMap = vec4(maps.diffuse, 0);
    gSpecularMap = vec4(hasSpecularTintMap ? pbr.tint.rgb : maps.specular, 0);
    gEmissiveMap = vec4(maps.emission, pbr.tint.a);
    gPbr = vec4(pbr.roughness, pbr.metallic, pbr.variance, maps.occlusion);
}
