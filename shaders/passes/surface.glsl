// Records all that lighting needs of a pixel, in place of its colour.

#include <scene/fragment.glsl>

INTERPOLATION in vec3 position, normal, color;
INTERPOLATION in vec4 tangent;
INTERPOLATION in Mapping mapping;
layout(location = 0) out vec4 layers[7];

void recordSurface(Texels texels) {
    Point point = facingTheEye(Point(position, shadingNormal(normal, tangent, position, mapping), color));
    Finish finish = finishOverPixel(mapping, point.normal);
    vec3 specular = hasSpecularTintMap ? finish.tint.rgb : texels.specular; // a material has one or the other
    layers = vec4[](vec4(point.position, 0), vec4(point.normal, 0), vec4(point.color, 0),
                    vec4(texels.diffuse, 0), vec4(specular, 0), vec4(texels.emission, finish.tint.a),
                    vec4(finish.roughness, finish.metallic, finish.blur, texels.open));
}
