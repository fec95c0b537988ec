// Records all that lighting needs of a pixel, in place of its colour.

#include <scene/fragment.glsl>

INTERPOLATION in vec3 position, normal, color;
INTERPOLATION in vec4 tangent;
INTERPOLATION in TexCoords texCoords;
layout(location = 0) out vec4 layers[7];

void writeGBuffer(MapSamples maps) {
    SurfacePoint point = facingTheViewer(SurfacePoint(position, shadingNormal(normal, tangent, position, texCoords), color));
    PbrParameters pbr = pbrParametersAtPixel(texCoords, point.normal);
    vec3 specular = hasSpecularTintMap ? pbr.tint.rgb : maps.specular; // a material has one or the other
    layers = vec4[](vec4(point.position, 0), vec4(point.normal, 0), vec4(point.color, 0),
                    vec4(maps.diffuse, 0), vec4(specular, 0), vec4(maps.emission, pbr.tint.a),
                    vec4(pbr.roughness, pbr.metallic, pbr.variance, maps.occlusion));
}
