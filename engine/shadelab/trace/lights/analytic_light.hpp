#pragma once

#include <shadelab/scene/light.hpp>
#include <shadelab/trace/geometry/surface_interaction.hpp>
#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/math.hpp>

#include <glsl_library.hpp>

namespace shadelab::trace {

/// A directional, point or spot light in render space, evaluated with the same GLSL library as in the shaders. These
/// are delta lights: no ray can hit one, so they need no MIS weight.
struct AnalyticLight {
    /// `light` is in world space, and `origin` is that of render space.
    AnalyticLight(const Light& light, const Vec& origin);

    /// The direction to the light, its attenuation and its spot factor.
    [[nodiscard]] sl::SlIncidence incidenceAt(const Vec& position) const {
        if (type == LightType::Directional) return sl::slDirectionalLight(parameters, position);
        sl::SlIncidence incidence = type == LightType::Point ? sl::slPointLight(parameters, position)
                                    : softEdge               ? sl::slSoftSpotLight(parameters, position)
                                                             : sl::slSpotLight(parameters, position);
        if (smoothRange) incidence.attenuation *= rangeFactor(glm::distance(parameters.position, position));
        return incidence;
    }

    [[nodiscard]] double rangeFactor(double distance) const {
        return smoothRange ? sl::slSmoothRangeFactor(parameters.range, distance)
                           : sl::slRangeFactor(parameters.range, distance);
    }

    /// Multiplies each lobe of a BSDF value by the light's colour for that lobe, and adds them.
    [[nodiscard]] Vec shade(const sl::SlReflectance& lobes) const {
        return parameters.diffuse * lobes.diffuse + parameters.specular * lobes.specular;
    }

    /// Traces a shadow ray, and returns the fraction of the light that reaches the surface.
    [[nodiscard]] double visibilityFrom(const SurfaceInteraction& surface, const World& world) const;

    LightType type;
    bool softEdge; ///< a spot light that fades between an inner and an outer cone
    bool smoothRange;
    sl::SlLight parameters;
};

} // namespace shadelab::trace
