#pragma once

#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/lights/analytic_light.hpp>
#include <shadelab/trace/lights/photon_targets.hpp>
#include <shadelab/trace/materials/bsdf.hpp>

namespace shadelab::trace {

/// The lights, as they arrive through glass. No path from the eye can find a point that way, so photons are sent from
/// them (Jensen, 1996). Each sample of the picture has fresh ones, and so memory does not grow.
class Caustics {
public:
    /// Both must outlive it.
    Caustics(const World& world, std::span<const Lamp> lamps);

    void shoot(std::uint32_t sample);

    /// What the point reflects of the photons around it that met glass at most so many times.
    [[nodiscard]] Vec at(const Point& point, const Reflector& reflector, int bounces) const;

private:
    struct Photon {
        glm::vec3 position;
        glm::vec3 toLight;
        glm::vec3 face;
        glm::vec3 power;
        std::uint16_t lamp;
        std::uint16_t bounces;
    };

    /// A ray from the light towards a target, and its share of the light's power.
    [[nodiscard]] std::pair<Ray, double> emit(const Lamp& lamp, const PhotonTargets::Target& target,
                                              const glm::dvec2& u) const;
    void follow(std::size_t lamp, Sampler& sampler, std::vector<Photon>& landed) const;
    [[nodiscard]] std::size_t bucketOf(const glm::ivec3& cell) const;
    [[nodiscard]] glm::ivec3 cellOf(const Vec& position) const {
        return glm::floor(glm::clamp(position / (2 * radius_), -1e9, 1e9));
    }

    const World& world_;
    std::span<const Lamp> lamps_;
    PhotonTargets targets_;
    std::uint32_t count_ = 0; ///< for each lamp
    double radius_ = 1;
    std::vector<Photon> photons_;
    std::vector<std::uint32_t> starts_; ///< of each bucket's photons, and the end of the last
};

} // namespace shadelab::trace
