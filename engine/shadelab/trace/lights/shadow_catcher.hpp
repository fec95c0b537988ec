#pragma once

#include <shadelab/scene/shadow_catcher.hpp>
#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/lights/analytic_light.hpp>
#include <shadelab/trace/lights/overhead_sky.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

#include <optional>
#include <span>

namespace shadelab::trace {

/// The ground over a visible environment. It is not among the world's surfaces: it lies below all of them, so it only
/// darkens the environment for the rays that leave the scene through it.
class ShadowCatcher {
public:
    /// The world must outlive it.
    explicit ShadowCatcher(const World& world);

    /// Where the ray crosses the disc from above. Only the position and the normals are set.
    [[nodiscard]] std::optional<SurfaceInteraction> intersect(const Ray& ray) const;

    struct Shadow {
        Vec factor{1};    ///< it multiplies the environment
        double alpha = 0; ///< the blocked fraction of the luminance
    };

    /// An unbiased estimate of the shadow on the ray. Only the blocked light is sampled, and the total is known, so the
    /// factor never leaves the range from 0 to 1, and has no noise where nothing is in the way.
    [[nodiscard]] Shadow sample(const Ray& ray, std::span<const AnalyticLight> lights, int skySamples,
                                Sampler& sampler) const;

    /// The fraction of a light that reaches a point of the disc.
    [[nodiscard]] Vec lightVisibility(const SurfaceInteraction& point, const AnalyticLight& light,
                                      Sampler& sampler) const;

private:
    [[nodiscard]] Vec transmittanceAlong(Ray ray, Sampler& sampler) const;
    /// The fraction of the sky's irradiance that reaches the point, from one shadow ray for each colour channel.
    [[nodiscard]] Vec skyVisibility(const SurfaceInteraction& point, const glm::dvec2& u, Sampler& sampler) const;

    const World& world_;
    CatcherDisc disc_; ///< in render space
    std::optional<OverheadSky> sky_;
    glm::dmat3 worldFromSky_;
    bool hasGlass_;
};

} // namespace shadelab::trace
