#pragma once

#include <shadelab/geometry/triangle_mesh.hpp>

namespace shadelab::render {

/// The samples that a picture is made of, and how a mesh is projected onto them.
struct Raster {
    glm::mat4 eyeFromMesh;
    glm::mat4 clipFromEye;
    glm::ivec2 size;
    std::vector<glm::vec2> samples; ///< within a pixel
    bool frontOnly = false;         ///< back faces are not drawn, so they hide nothing
};

/// Finds the triangles of a dense, opaque mesh that can show: most fall between samples, or lie behind others.
/// A software driver spends ten times as long on each of those as this does.
///
/// Every test leaves room for the driver's rounding, and the order is kept, so the picture is the same to the bit.
/// Unlike back-face culling, that holds for any mesh, seen from anywhere.
class OcclusionCuller {
public:
    /// The result is good until the next call.
    const std::vector<glm::uvec3>& visible(std::span<const glm::vec3> positions, const Bounds& bounds,
                                           std::span<const glm::uvec3> triangles, const Raster& raster);

private:
    void project(std::span<const glm::vec3> positions, const Bounds& bounds, const Raster& raster);
    /// With `Hides`, it also notes the samples that the triangle surely covers.
    template <bool Hides>
    bool mayShow(const glm::uvec3& triangle, const Raster& raster);

    std::vector<glm::vec3> projected_; ///< in pixels and depth; a NaN depth where that is not sure enough
    std::vector<float> hiddenBeyond_;  ///< for each sample, a depth before which something surely covers it
    float frontTurn_ = 1;              ///< -1 where front faces wind clockwise
    std::vector<std::uint8_t> kept_;
    std::vector<glm::uvec3> visible_;
};

} // namespace shadelab::render
