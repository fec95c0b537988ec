#pragma once

#include <shadelab/trace/lamp.hpp>
#include <shadelab/trace/reflector.hpp>
#include <shadelab/trace/world.hpp>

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
    /// A sphere round some glass, which photons are aimed at.
    struct Target {
        Vec middle;
        double radius;
    };
    struct Photon {
        glm::vec3 position;
        glm::vec3 toLight;
        glm::vec3 face;
        glm::vec3 power;
        std::uint16_t lamp;
        std::uint16_t bounces;
    };

    [[nodiscard]] Ray rayAt(const Lamp& lamp, const Target& target, const glm::dvec2& u) const;

    /// Over area for a directional light and else over directions, of aiming this ray at any of the targets.
    [[nodiscard]] double densityOf(const Lamp& lamp, const Ray& ray) const;
    void follow(std::size_t lamp, const Target& target, Sampler& sampler, double share,
                std::vector<Photon>& landed) const;
    [[nodiscard]] std::size_t bucketOf(const glm::ivec3& cell) const;
    [[nodiscard]] glm::ivec3 cellOf(const Vec& position) const {
        return glm::floor(glm::clamp(position / (2 * radius_), -1e9, 1e9));
    }

    const World& world_;
    std::span<const Lamp> lamps_;
    std::vector<Target> targets_;
    std::uint32_t count_ = 0; ///< for each lamp and target
    double radius_ = 1;
    std::vector<Photon> photons_;
    std::vector<std::uint32_t> starts_; ///< of each bucket's photons, and the end of the last
};

} // namespace shadelab::trace
