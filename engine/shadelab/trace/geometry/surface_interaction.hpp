#pragma once

#include <shadelab/trace/geometry/ray.hpp>
#include <shadelab/trace/materials/prepared_material.hpp>

#include <glsl_library.hpp>

#include <cmath>

namespace shadelab::trace {

/// The geometry and the material at a point where a ray hits a surface, in render space. Both normals are unit vectors
/// that point to the side from which the ray came.
struct SurfaceInteraction {
    Hit hit;
    Vec position;
    Vec geometricNormal;
    Vec shadingNormal;
    Vec terminatorOffset; ///< from the flat triangle to the curved surface that its vertex normals imply
    double rayEpsilon;    ///< a spawned ray starts this far off the surface, so that it cannot hit it again
    bool frontFace;
    bool thin; ///< if it is glass, it is a thin wall with no interior
    const PreparedMaterial* material;
    sl::SlMaterial coefficients; ///< the material's, with textures and vertex colours applied
    Vec specularMap;
    double metallic;
    glm::vec4 specularTint{1}; ///< the texture's factors for `DielectricSpecular`: its tint, and in alpha its weight
    LayerCursor layer{};

    /// A reflected ray or a shadow ray. At grazing angles it starts from the curved surface, because a coarse mesh
    /// would otherwise shadow itself (Hanika, "Hacking the Shadow Terminator", 2021).
    [[nodiscard]] Ray spawnRay(const Vec& direction) const {
        constexpr double grazingCosine = 0.2; // the offset fades out by here, so other shadows stay where they are
        const double grazing = glm::clamp(1 - glm::dot(geometricNormal, direction) / grazingCosine, 0.0, 1.0);
        return {.origin = position + rayEpsilon * geometricNormal + grazing * terminatorOffset,
                .direction = direction,
                .nextLayer = layer.backward()};
    }

    /// A ray that may be reflected or transmitted. It starts from the flat triangle, on the side that it travels to.
    [[nodiscard]] Ray spawnRayOnEitherSide(const Vec& direction) const {
        const double side = glm::dot(geometricNormal, direction);
        return {.origin = position + std::copysign(rayEpsilon, side) * geometricNormal,
                .direction = direction,
                .nextLayer = side > 0 ? layer.backward() : layer.forward()};
    }
};

} // namespace shadelab::trace
