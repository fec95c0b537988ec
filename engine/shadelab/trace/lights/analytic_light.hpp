#pragma once

#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

#include <glsl_library.hpp>

namespace shadelab::trace {

/// One of the scene's lights, in the tracer's space and the library's terms.
struct Lamp {
    Lamp(const Light& light, const Vec& origin)
        : type{light.type}, soft{light.innerCutoff.has_value()}, smoothRange{light.smoothRange},
          numbers{light.position - origin,
                  light.range.value_or(1e30),
                  light.direction,
                  std::cos(glm::radians(light.cutoff)),
                  light.attenuation,
                  std::cos(glm::radians(light.innerCutoff.value_or(0))),
                  Vec{0},
                  exponentOf(light),
                  light.intensity * light.diffuse,
                  light.intensity * light.specular} {}

    [[nodiscard]] sl::SlIncidence at(const Vec& position) const {
        if (type == LightType::Directional) return sl::slDirectionalLight(numbers, position);
        sl::SlIncidence incidence = type == LightType::Point ? sl::slPointLight(numbers, position)
                                    : soft                   ? sl::slSoftSpotLight(numbers, position)
                                                             : sl::slSpotLight(numbers, position);
        if (smoothRange) incidence.attenuation *= rangeFactor(glm::distance(numbers.position, position));
        return incidence;
    }

    [[nodiscard]] double rangeFactor(double distance) const {
        return smoothRange ? sl::slSmoothRangeFactor(numbers.range, distance)
                           : sl::slRangeFactor(numbers.range, distance);
    }

    [[nodiscard]] Vec lighting(const sl::SlReflectance& reflected) const {
        return numbers.diffuse * reflected.diffuse + numbers.specular * reflected.specular;
    }

    LightType type;
    bool soft;
    bool smoothRange;
    sl::SlLight numbers;
};

} // namespace shadelab::trace
