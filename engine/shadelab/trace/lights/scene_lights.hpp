#pragma once

#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/lights/analytic_light.hpp>
#include <shadelab/trace/lights/area_lights.hpp>
#include <shadelab/trace/lights/environment_map.hpp>
#include <shadelab/trace/lights/shadow_catcher.hpp>

#include <memory>
#include <optional>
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

    [[nodiscard]] const std::optional<ShadowCatcher>& catcher() const { return catcher_; }
    /// The shadow that darkens the environment along a ray that hits nothing.
    [[nodiscard]] ShadowCatcher::Shadow sampleCaughtShadow(const Ray& ray, RayKind kind, Sampler& sampler) const {
        const int skySamples = kind == RayKind::Camera ? 4 : 1; // noise shows most on the smooth ground itself
        return catcher_ ? catcher_->sample(ray, analytic_, skySamples, sampler) : ShadowCatcher::Shadow{};
    }

private:
    const Input& input_;
    std::vector<AnalyticLight> analytic_;
    AreaLights area_;
    std::shared_ptr<const EnvironmentMap> sky_;
    glm::dmat3 skyFromWorld_;
    std::optional<ShadowCatcher> catcher_;
};

} // namespace shadelab::trace
