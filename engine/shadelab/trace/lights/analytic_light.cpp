#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/trace/lights/analytic_light.hpp>

#include <cmath>

namespace shadelab::trace {
namespace {

constexpr double unlimitedRange = 1e30;

} // namespace

AnalyticLight::AnalyticLight(const Light& light, const Vec& origin)
    : type{light.type}, softEdge{light.innerCutoff.has_value()}, smoothRange{light.smoothRange},
      parameters{.position = light.position - origin,
                 .range = light.range.value_or(unlimitedRange),
                 .direction = light.direction,
                 .cosCutoff = std::cos(glm::radians(light.cutoff)),
                 .attenuation = light.attenuation,
                 .cosInnerCutoff = std::cos(glm::radians(light.innerCutoff.value_or(0))),
                 .ambient = Vec{0},
                 .exponent = exponentOf(light),
                 .diffuse = light.intensity * light.diffuse,
                 .specular = light.intensity * light.specular} {}

double AnalyticLight::visibilityFrom(const SurfaceInteraction& surface, const World& world) const {
    if (type == LightType::Directional) return world.visibility(surface.spawnRay(incidenceAt(surface.position).l));
    // The ray's origin is offset from the surface, so the ray is aimed again from there.
    Ray ray = surface.spawnRay(sl::slNormalize(parameters.position - surface.position));
    const Vec toLight = parameters.position - ray.origin;
    ray.direction = sl::slNormalize(toLight);
    ray.tMax = glm::length(toLight) * (1 - shadowEpsilon) - surface.rayEpsilon;
    return world.visibility(ray);
}

} // namespace shadelab::trace
