#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/material_on_mesh.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/scene.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>

namespace shadelab {

bool hasVertexAlpha(const Material& material, const Mesh& mesh) {
    using enum TextureMaps::Alpha;
    return !mesh.alphas.empty() && material.vertexColor != VertexColor::None &&
           (material.maps.alpha == Mask || material.maps.alpha == Blend);
}

bool isBlended(const Material& material, const Mesh& mesh) {
    const bool blendedMap = !mesh.uvs.empty() && coverageOf(material.maps) == Coverage::Blended;
    const bool blendedVertices = hasVertexAlpha(material, mesh) && material.maps.alpha == TextureMaps::Alpha::Blend;
    return material.opacity < 1 || blendedMap || blendedVertices;
}

TangentOptions tangentOptionsOf(const TextureMap& map) {
    // The inverse of the map's scale and rotation, up to a positive factor, applied to the image's x axis.
    const double angle = glm::radians(map.rotation);
    const bool mirrored = map.scale.x * map.scale.y < 0;
    const glm::dvec3 imageXAxis{map.scale.y * std::cos(angle), -map.scale.x * std::sin(angle), 0};
    return TangentOptions{map.secondUvs, normalizeOr(mirrored ? -imageXAxis : imageXAxis, {1, 0, 0}), mirrored};
}

bool hasVertexColors(const Scene& scene) {
    const auto isColored = [](const Part& part) { return !part.geometry->mesh().colors.empty(); };
    return std::ranges::any_of(scene.objects, [&](const Object& object) {
        return object.model && std::ranges::any_of(object.model->parts, isColored);
    });
}

} // namespace shadelab
