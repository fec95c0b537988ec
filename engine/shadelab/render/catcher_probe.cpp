#include <shadelab/render/catcher_probe.hpp>
#include <shadelab/scene/tone_mapping.hpp>

namespace shadelab::render {

Probe asShadowCatcher(Probe ground, const RenderSettings& render, const std::optional<glm::dvec3>& sky,
                      const glm::dvec4& shadow) {
    const glm::dvec3 factor = sky ? glm::dvec3{shadow} : glm::dvec3{1 - shadow.a};
    const glm::dvec3 behind = sky.value_or(glm::dvec3{0});
    ground.caughtShadow = Probe::CaughtShadow{.behind = behind, .factor = factor};
    ground.opacity = sky ? 1 : shadow.a;
    ground.ambient = glm::dvec3{0};
    ground.environmentDiffuse = behind * factor;
    ground.color = toneMapped(render, ground.environmentDiffuse);
    for (LightTerms& light : ground.lights) light.ambient = light.diffuse = light.specular = glm::dvec3{0};
    for (ProbeSource& source : ground.sources) source.color = ground.color;
    return ground;
}

} // namespace shadelab::render
