#pragma once

#include <glm/glm.hpp>

#include <cstddef>
#include <optional>
#include <string>

namespace shadelab {

inline constexpr std::size_t maxLights = 8;

enum class LightType { Directional, Point, Spot };

/// The space of a light's position and direction. `Camera` is eye space, which looks along -Z. `Model` is the space of
/// the scene's first object.
enum class LightSpace { World, Camera, Model };

/// A light of the classic lighting equation. Its colours are unitless factors, and are not clamped.
struct Light {
    LightType type = LightType::Directional;
    bool enabled = true;
    LightSpace space = LightSpace::World;
    glm::dvec3 position{0, 0, 1};
    glm::dvec3 direction{0, 0, -1}; ///< the direction in which the light travels; any length but 0
    glm::dvec3 ambient{0};
    glm::dvec3 diffuse{1};
    glm::dvec3 specular{1};
    glm::dvec3 attenuation{1, 0, 0};   ///< (c, l, q): at distance d the light is divided by c + l d + q d²
    double cutoff = 30;                ///< the half-angle of a spot's cone, in degrees
    std::optional<double> exponent;    ///< a spot's falloff; if absent, 0, or 1 with an inner cutoff
    std::optional<double> innerCutoff; ///< in degrees; it selects Direct3D's soft-edged spot
    std::optional<double> range;       ///< in world units; there is no light beyond it
    double intensity = 1;              ///< multiplies the three colours
    bool smoothRange = false;          ///< the light fades out towards its range, as in glTF
    std::string name{};                ///< what the window calls it; it need not be unique

    bool operator==(const Light&) const = default;
};

/// The settings of glLightModel.
struct LightModel {
    glm::dvec3 ambient{0.2};
    bool localViewer = true; ///< highlights are seen from the camera's position, not from infinity
    bool twoSided = true;    ///< back faces are lit with their normals reversed

    bool operator==(const LightModel&) const = default;
};

} // namespace shadelab
