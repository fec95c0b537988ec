#pragma once

#include <shadelab/trace/geometry/ray.hpp>
#include <shadelab/trace/input.hpp>

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

struct RTCHit;

namespace shadelab::trace {

/// How many instances each range of triangles has in all. Several entries may hold the same range, with different
/// materials.
inline std::map<MeshInstances::Key, std::size_t> countInstances(std::span<const MeshInstances> meshes) {
    std::map<MeshInstances::Key, std::size_t> counts;
    for (const MeshInstances& mesh : meshes) counts[mesh.key()] += mesh.transforms.size();
    return counts;
}

/// The bounding volume hierarchy (BVH) of the scene's triangles, which Embree builds and traverses.
///
/// It defines render space, in which the tracer works: world space, translated so that `origin()` is at 0. Floats then
/// keep the detail of a scene that lies far from the world's origin.
class Bvh {
public:
    enum class Quality {
        FastBuild, ///< built in a fraction of the time, but slower to traverse
        FastTrace,
    };

    /// Throws `Cancelled` if it is stopped.
    Bvh(std::shared_ptr<const std::vector<MeshInstances>> meshes, const Vec& origin, Quality quality,
        const std::stop_token& stop);
    Bvh(const Bvh&) = delete;
    Bvh& operator=(const Bvh&) = delete;
    ~Bvh();

    /// The closest hit between the ray's `tMin` and `tMax`.
    [[nodiscard]] std::optional<Hit> intersect(const Ray& ray) const;
    /// Every hit in that range, unsorted.
    [[nodiscard]] std::vector<Hit> intersectAll(const Ray& ray) const;
    /// Whether there is any hit in that range.
    [[nodiscard]] bool isOccluded(const Ray& ray) const;

    /// Whether the mesh's instances share one bottom-level BVH. Otherwise each has its own transformed copy of the
    /// triangles, which is faster to trace.
    [[nodiscard]] bool isInstanced(unsigned mesh) const { return flattened_[mesh].triangles.empty(); }

    /// A triangle's corners in render space, as columns. The indices are those of a `Hit`.
    [[nodiscard]] glm::dmat3 cornersOf(unsigned mesh, unsigned triangle) const {
        if (isInstanced(mesh)) return instanceCornersOf((*meshes_)[mesh], triangle);
        const TriangleBuffers& buffers = flattened_[mesh];
        const glm::uvec3& corners = buffers.triangles[triangle];
        return {Vec{buffers.positions[corners.x]}, Vec{buffers.positions[corners.y]},
                Vec{buffers.positions[corners.z]}};
    }

    /// In world space.
    [[nodiscard]] const Vec& origin() const { return origin_; }

private:
    /// Embree reads these in place.
    struct TriangleBuffers {
        std::vector<glm::vec3> positions;
        std::vector<glm::uvec3> triangles;
    };
    /// What one of Embree's top-level geometries stands for: all of a mesh's instances, or one of them.
    struct TopLevelEntry {
        unsigned mesh;
        unsigned firstTriangle;
    };
    struct Embree;

    static TriangleBuffers flatten(const MeshInstances& mesh, std::span<const glm::dmat4> transforms, const Vec& origin,
                                   const std::stop_token& stop);
    [[nodiscard]] Hit hitOf(const RTCHit& found, float distance, const Ray& ray) const;
    [[nodiscard]] glm::dmat3 instanceCornersOf(const MeshInstances& mesh, unsigned triangle) const;

    std::shared_ptr<const std::vector<MeshInstances>> meshes_;
    Vec origin_;
    std::vector<TriangleBuffers> flattened_;                   ///< for each mesh; empty if it is instanced
    std::map<MeshInstances::Key, TriangleBuffers> prototypes_; ///< of the instanced meshes, in mesh space
    std::vector<TopLevelEntry> topLevel_;
    double extent_ = 0; ///< the largest coordinate of any flattened triangle
    std::unique_ptr<Embree> embree_;
};

} // namespace shadelab::trace
