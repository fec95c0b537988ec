#pragma once

#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/lights/analytic_light.hpp>
#include <shadelab/trace/lights/photon_targets.hpp>
#include <shadelab/trace/materials/bsdf.hpp>

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

namespace shadelab::trace {

/// The caustic photon map (Jensen, "Global Illumination using Photon Maps", 1996).
///
/// A path from the camera cannot find an analytic light through glass: a shadow ray does not refract, and no ray can
/// hit a delta light. So photons are traced from those lights through the glass, and stored in a hashed grid. Each pass
/// replaces them, so memory does not grow with the number of samples.
class PhotonMap {
public:
    /// The world and the lights must outlive it. The map is empty until `shoot` is called.
    PhotonMap(const World& world, std::span<const AnalyticLight> lights, const std::stop_token& stop);

    /// Replaces the photons with those of this pass, on all cores. Like the constructor, it throws `Cancelled` if it is
    /// stopped.
    void shoot(std::uint32_t pass, const std::stop_token& stop);

    /// The radiance that the surface reflects, estimated from the density of the nearby photons that have had at most
    /// `maxBounces` bounces.
    [[nodiscard]] Vec estimateRadiance(const SurfaceInteraction& surface, const Bsdf& bsdf, int maxBounces) const;

private:
    struct Photon {
        glm::vec3 position;
        glm::vec3 wi;
        glm::vec3 geometricNormal;
        glm::vec3 power; ///< for a white light: the light's colours are applied when it is gathered
        std::uint16_t light;
        std::uint16_t bounces;
    };
    struct EmittedRay {
        Ray ray;
        double power; ///< all that a light of unit intensity sends towards the target
    };

    [[nodiscard]] EmittedRay emit(const AnalyticLight& light, const PhotonTargets::Target& target,
                                  const glm::dvec2& u) const;
    void tracePhoton(std::size_t lightIndex, Sampler& sampler, std::vector<Photon>& stored) const;
    void buildGrid(std::span<const std::vector<Photon>> batches, const std::stop_token& stop);
    [[nodiscard]] std::size_t bucketOf(const glm::ivec3& cell) const;

    /// A cell is as wide as the gather disk, so a lookup visits 2 x 2 x 2 cells.
    [[nodiscard]] glm::ivec3 cellOf(const Vec& position) const {
        constexpr double maxCell = 1e9; // so that it fits in an int
        return glm::floor(glm::clamp(position / (2 * gatherRadius_), -maxCell, maxCell));
    }

    const World& world_;
    std::span<const AnalyticLight> lights_;
    PhotonTargets targets_;
    std::uint32_t photonsPerLight_ = 0;
    double gatherRadius_ = 1;
    std::vector<Photon> photons_;             ///< sorted by bucket
    std::vector<std::uint32_t> bucketStarts_; ///< the first photon of each of 2^n buckets, and then their total
};

} // namespace shadelab::trace
