#pragma once

#include <glm/glm.hpp>

#include <cstddef>
#include <optional>

namespace shadelab {

inline constexpr std::size_t maxLights = 8;

enum class LightType { Directional, Point, Spot };

/// What a light's position and direction are fixed to. `Model` is the scene's first object.
enum class LightSpace { World, Camera, Model };

struct Light {
    LightType type = LightType::Directional;
    bool enabled = true;
    LightSpace space = LightSpace::World;
    glm::dvec3 position{0, 0, 1};
    glm::dvec3 direction{0, 0, -1}; ///< the way the light travels
    glm::dvec3 ambient{0};
    glm::dvec3 diffuse{1};
    glm::dvec3 specular{1};
    glm::dvec3 attenuation{1, 0, 0};   ///< constant, linear, quadratic
    double cutoff = 30;                ///< degrees from the axis
    std::optional<double> exponent;    ///< if absent, 0; or 1 with an inner cutoff
    std::optional<double> innerCutoff; ///< makes the spot Direct3D's
    std::optional<double> range;
    double intensity = 1;     ///< multiplies the three colours
    bool smoothRange = false; ///< the light fades out towards its range, as in glTF, and does not end there abruptly

    bool operator==(const Light&) const = default;
};

struct LightModel {
    glm::dvec3 ambient{0.2};
    bool localViewer = true;
    bool twoSided = true;

    bool operator==(const LightModel&) const = default;
};

} // namespace shadelab
