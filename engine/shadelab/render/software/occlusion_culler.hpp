#pragma once

#include <shadelab/geometry/triangle_mesh.hpp>

namespace shadelab::render {

/// A render target's samples, and the projection of a mesh onto them.
struct Raster {
    glm::mat4 eyeFromMesh;
    glm::mat4 clipFromEye;
    glm::ivec2 size;
    std::vector<glm::vec2> samples; ///< their positions within a pixel
    bool frontOnly = false;         ///< back faces are not drawn, so they occlude nothing
};

/// Small-triangle and occlusion culling on the CPU. Most triangles of a dense mesh fall between samples or lie behind
/// others, and a software driver spends ten times as long on each of those as this class does.
///
/// Every test is conservative about the driver's rounding, and the triangles keep their order, so the picture is the
/// same to the bit. Unlike back-face culling, that holds for any mesh seen from anywhere.
class OcclusionCuller {
public:
    /// The result is valid until the next call.
    const std::vector<glm::uvec3>& visible(std::span<const glm::vec3> positions, const Bounds& bounds,
                                           std::span<const glm::uvec3> triangles, const Raster& raster);

private:
    void project(std::span<const glm::vec3> positions, const Bounds& bounds, const Raster& raster);
    /// With `WritesDepth`, it also records the samples that the triangle certainly covers.
    template <bool WritesDepth>
    bool mayBeVisible(const glm::uvec3& triangle, const Raster& raster);

    std::vector<glm::vec3> projected_; ///< in pixels and NDC depth, which is NaN where it is too imprecise
    std::vector<float> depthBuffer_;   ///< conservative: anything behind it is certainly occluded
    float frontWinding_ = 1;           ///< -1 where front faces wind clockwise
    std::vector<std::uint8_t> kept_;
    std::vector<glm::uvec3> visible_;
};

} // namespace shadelab::render
