#include <shadelab/trace/lights/scene_lights.hpp>

#include <utility>

namespace shadelab::trace {

SceneLights::SceneLights(const World& world, std::shared_ptr<const EnvironmentMap> sky, const std::stop_token& stop)
    : input_{world.input()}, area_{world, stop}, sky_{std::move(sky)}, skyFromWorld_{skyFromWorld(input_.environment)} {
    for (const Light& light : input_.lights) {
        if (light.enabled) analytic_.emplace_back(light, world.bvh().origin());
    }
    if (input_.catchesShadows) catcher_.emplace(world);
}

EnvironmentSample SceneLights::evalEnvironment(const Vec& direction) const {
    if (!sky_) return {.direction = direction, .radiance = input_.ambient, .pdf = 0};
    const EnvironmentSample sky = sky_->eval(skyFromWorld_ * direction);
    return {.direction = direction,
            .radiance = input_.ambient + input_.environment.intensity * sky.radiance,
            .pdf = sky.pdf};
}

EnvironmentSample SceneLights::sampleEnvironment(const glm::dvec2& u) const {
    const EnvironmentSample sky = sky_->sample(u);
    return {.direction = sky.direction * skyFromWorld_, // multiplying on the left inverts the rotation
            .radiance = input_.ambient + input_.environment.intensity * sky.radiance,
            .pdf = sky.pdf};
}

} // namespace shadelab::trace
