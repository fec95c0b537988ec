#pragma once

#include <shadelab/trace/geometry/ray.hpp>
#include <shadelab/trace/input.hpp>
#include <shadelab/trace/materials/textures.hpp>

#include <glsl_library.hpp>

#include <algorithm>
#include <vector>

namespace shadelab::trace {

/// What shading needs to know about one instance of a mesh.
struct InstanceData {
    glm::mat3 worldFromNormal;
    glm::mat3 worldFromTangent;
    bool mirrored;
    double minRayEpsilon; ///< a ray is rounded again when Embree transforms it into an instanced mesh's space
};

/// A bound on how far rounding can move a point off its triangle. Only the coordinates along the normal contribute in
/// full, so a wide, level floor needs no larger an offset than a small one.
inline double rayEpsilonAt(const glm::dmat3& corners, const Vec& position, const Vec& normal) {
    constexpr double positionWeight = 4;      // covers the rounding of the spawned ray's own origin
    constexpr double tangentialWeight = 1e-4; // keeps the bound above 0 for a plane through the origin
    const Vec extent = glm::max(glm::abs(corners[0]), glm::max(glm::abs(corners[1]), glm::abs(corners[2])));
    const double alongNormal = glm::dot(glm::abs(normal), extent) + positionWeight * maxComponent(position) +
                               tangentialWeight * maxComponent(extent);
    return floatError * std::min(maxComponent(extent), alongNormal);
}

/// The triangle that a ray has hit, from which the vertex attributes can be interpolated.
struct HitGeometry {
    const TriangleMesh& mesh;
    const MaterialBinding& binding;
    const InstanceData& instance;
    glm::uvec3 vertices;
    Vec barycentrics;
    glm::dmat3 corners; ///< in render space
    Vec position;
    Vec frontNormal; ///< the unit geometric normal of the front face
    bool frontFace;  ///< whether the ray hit that face
    double rayEpsilon;

    [[nodiscard]] std::size_t materialIndex() const { return frontFace ? binding.front : binding.back; }

    template <class Value>
    [[nodiscard]] Value interpolate(const std::vector<Value>& values) const {
        const glm::vec3 b = barycentrics;
        return b.x * values[vertices.x] + b.y * values[vertices.y] + b.z * values[vertices.z];
    }

    [[nodiscard]] Uvs uvs() const {
        return {interpolate(mesh.uvs), interpolate(mesh.secondUvs.empty() ? mesh.uvs : mesh.secondUvs)};
    }

    [[nodiscard]] Uvs cornerUvs(int corner) const {
        return {mesh.uvs[vertices[corner]], (mesh.secondUvs.empty() ? mesh.uvs : mesh.secondUvs)[vertices[corner]]};
    }

    /// In render space, with the handedness of the tangent frame in w.
    [[nodiscard]] glm::dvec4 tangent() const {
        glm::dvec4 sum{0};
        for (int i = 0; i < 3; ++i) {
            const glm::vec4& corner = mesh.tangents[vertices[i]];
            sum += barycentrics[i] * glm::dvec4{sl::slNormalize(instance.worldFromTangent * glm::vec3{corner}),
                                                instance.mirrored ? -corner.w : corner.w};
        }
        return sum;
    }
};

} // namespace shadelab::trace
