#pragma once

#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/lights/analytic_light.hpp>
#include <shadelab/trace/lights/area_lights.hpp>
#include <shadelab/trace/lights/environment_map.hpp>

#include <memory>
#include <span>
#include <stop_token>
#include <vector>

namespace shadelab::trace {

/// Every source of light in the scene, in render space.
class SceneLights {
public:
    /// The world must outlive it. `sky` is null if the scene has none. Throws `Cancelled` if it is stopped.
    SceneLights(const World& world, std::shared_ptr<const EnvironmentMap> sky, const std::stop_token& stop);

    /// Only those that are enabled.
    [[nodiscard]] std::span<const AnalyticLight> analytic() const { return analytic_; }
    [[nodiscard]] const AreaLights& area() const { return area_; }

    /// The environment is the sky plus the constant ambient light. This is what a ray sees that hits nothing.
    [[nodiscard]] EnvironmentSample evalEnvironment(const Vec& direction) const;
    [[nodiscard]] bool canSampleEnvironment() const { return sky_ && sky_->canBeSampled(); }
    [[nodiscard]] EnvironmentSample sampleEnvironment(const glm::dvec2& u) const;

private:
    const Input& input_;
    std::vector<AnalyticLight> analytic_;
    AreaLights area_;
    std::shared_ptr<const EnvironmentMap> sky_;
    glm::dmat3 skyFromWorld_;
};

} // namespace shadelab::trace
