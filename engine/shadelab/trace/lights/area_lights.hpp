#pragma once

#include <shadelab/trace/geometry/world.hpp>

#include <map>
#include <stop_token>
#include <vector>

namespace shadelab::trace {

/// The emissive triangles, which are sampled in proportion to their power, and then uniformly by area (Shirley, Wang
/// and Zimmerman, "Monte Carlo Techniques for Direct Lighting Calculations", 1996).
class AreaLights {
public:
    /// The world must outlive it. Throws `Cancelled` if it is stopped.
    AreaLights(const World& world, const std::stop_token& stop);

    [[nodiscard]] bool empty() const { return powerCdf_.empty(); }

    /// A point on one of the triangles. There must be one.
    [[nodiscard]] Hit sample(glm::dvec2 u) const;

    /// The solid-angle density with which `sample` finds this point, seen from `distance` away. `cosine` is between the
    /// triangle's normal and the line of sight.
    [[nodiscard]] double pdf(const Hit& hit, double cosine, double distance) const;

private:
    /// One triangle. For an instanced mesh it is a whole instance, identified by its first triangle.
    struct Emitter {
        unsigned mesh;
        unsigned triangle;
    };

    void addTriangles(unsigned mesh, double radiance, const std::stop_token& stop);
    void addInstances(unsigned mesh, double radiance, const std::stop_token& stop);

    const Bvh& bvh_;
    const std::vector<MeshInstances>& meshes_;
    std::vector<Emitter> emitters_;
    std::vector<double> powerCdf_;                               ///< over `emitters_`
    std::map<MeshInstances::Key, std::vector<double>> areaCdfs_; ///< over each instanced mesh's triangles
    std::vector<double> radiances_;                              ///< the nominal radiance of each mesh
};

} // namespace shadelab::trace
