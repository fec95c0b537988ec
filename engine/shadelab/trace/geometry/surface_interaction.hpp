#pragma once

#include <shadelab/trace/geometry/bvh.hpp>

namespace shadelab::trace {

/// A coat, and what has been worked out from it.
struct Paint {
    SurfaceMaterial coat;
    sl::SlMaterial numbers{};

    /// The integrals of D and S over the hemisphere, from grazing views to the one along the normal.
    std::array<sl::SlReflectance, 8> albedos{};
};

/// Where a ray has met a surface. Both normals are on the ray's side.
struct Point {
    Hit hit;
    Vec position;
    Vec face;
    Vec normal;
    Vec bulge;        ///< from the flat triangle to the curved surface that its normals describe
    double clearance; ///< a ray starts this far off the surface, which is more than rounding can undo
    bool front;
    bool thin; ///< its glass has no inside
    const Paint* paint;
    sl::SlMaterial material; ///< with the maps and vertex colours in
    Vec specularMap;
    double metallic;
    glm::vec4 specularTint{1}; ///< what the map gives for `DielectricSpecular`'s tint and weight
    LayerCursor layer{};

    /// Near the terminator it starts from the curved surface, or a coarse mesh would shadow itself (Hanika, 2021).
    [[nodiscard]] Ray leaving(const Vec& direction) const {
        const double grazing = glm::clamp(1 - glm::dot(face, direction) / 0.2, 0.0, 1.0);
        return {position + clearance * face + grazing * bulge, direction, HUGE_VAL, 0, layer.backwards()};
    }

    /// To either side, and from the triangle itself.
    [[nodiscard]] Ray crossing(const Vec& direction) const {
        const double side = glm::dot(face, direction);
        return {position + std::copysign(clearance, side) * face, direction, HUGE_VAL, 0,
                side > 0 ? layer.backwards() : layer.onwards()};
    }
};

} // namespace shadelab::trace
