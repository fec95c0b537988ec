#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <cstdint>
#include <map>
#include <span>
#include <stop_token>
#include <vector>

namespace shadelab::trace {

/// Bounding spheres around the scene's glass, at which photons are aimed. They play the part of Jensen's projection
/// maps.
///
/// Each glass triangle belongs to exactly one target, and a photon counts only if its first hit belongs to the target
/// that it was aimed at. So no path is counted twice, even where the spheres overlap.
class PhotonTargets {
public:
    struct Target {
        Vec center; ///< in render space
        double radius;
        double probability = 0; ///< of being sampled, which follows the target's size in the picture
        unsigned mesh = 0;
        unsigned instance = 0;
        unsigned cluster = 0;
    };

    /// A mesh's triangles, divided into groups that lie apart, such as the glasses on a table that is one object.
    struct Clusters {
        std::vector<Bounds> bounds; ///< in mesh space
        std::vector<std::uint16_t> clusterOfTriangle;
    };

    /// The world must outlive it. Throws `Cancelled` if it is stopped.
    PhotonTargets(const World& world, const std::stop_token& stop);

    [[nodiscard]] std::span<const Target> all() const { return targets_; }

    /// `u` is remapped to [0, 1), so that the caller can use it again.
    [[nodiscard]] const Target& sample(double& u) const { return targets_[sampleDiscrete<double>(cdf_, u)]; }

    [[nodiscard]] bool owns(const Target& target, const Hit& hit) const;

    /// The width of a pixel at the target's distance, in scene units.
    [[nodiscard]] double pixelSizeAt(const Target& target) const;

private:
    void addTargets(unsigned mesh, std::span<const Bounds> clusterBounds, const std::stop_token& stop);
    [[nodiscard]] double importanceOf(const Target& target) const;

    const World& world_;
    std::map<MeshInstances::Key, Clusters> clusters_;
    std::vector<Target> targets_;
    std::vector<double> cdf_;
};

} // namespace shadelab::trace
