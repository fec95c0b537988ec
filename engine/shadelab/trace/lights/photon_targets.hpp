#pragma once

#include <shadelab/trace/geometry/world.hpp>

#include <map>

namespace shadelab::trace {

/// Spheres round the pieces of the scene's glass, which photons are aimed at. Each glass triangle belongs to exactly
/// one, and a photon counts only if the first thing that it meets belongs to its own target. So no path is counted
/// twice, however many targets there are and however they overlap.
class PhotonTargets {
public:
    struct Target {
        Vec middle;
        double radius;
        double chance = 0; ///< of being picked: glass gets photons by how large it looks to the camera
        unsigned body = 0;
        unsigned place = 0;
        unsigned cluster = 0;
    };

    /// The world must outlive it.
    explicit PhotonTargets(const World& world);

    [[nodiscard]] std::span<const Target> all() const { return targets_; }

    /// `u` is left uniform on 0..1, to be used again.
    [[nodiscard]] const Target& pick(double& u) const { return targets_[trace::pick<double>(sums_, u)]; }

    [[nodiscard]] bool owns(const Target& target, const Hit& hit) const;

    /// How wide a pixel is at the target.
    [[nodiscard]] double pixelSizeAt(const Target& target) const;

    /// A mesh's triangles in groups that lie apart, such as the glasses of a table that is one object.
    struct Clusters {
        std::vector<Bounds> boxes;
        std::vector<std::uint16_t> ofTriangle;
    };

private:
    [[nodiscard]] double importanceOf(const Target& target) const;

    const World& world_;
    std::map<MeshInstances::Key, Clusters> clusters_;
    std::vector<Target> targets_;
    std::vector<double> sums_;
};

} // namespace shadelab::trace
