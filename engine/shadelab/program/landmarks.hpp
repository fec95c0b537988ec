#pragma once

#include <shadelab/program/stage.hpp>

namespace shadelab::program {

/// The lines at which a program takes the usual steps of lighting, so that a message can point to them. Each is the
/// first of its kind, and is absent if it cannot be told.
struct Landmarks {
    std::optional<Place> normalTransform;    ///< where the normal is transformed, or is passed on untransformed
    std::optional<Place> positionTransform;  ///< the same, for the position that the lighting uses
    std::optional<Place> lightVector;        ///< where L is formed
    std::optional<Place> viewVector;         ///< where V is formed
    std::optional<Place> diffuseDot;         ///< N·L
    std::optional<Place> specularDirection;  ///< the reflected vector or the half vector
    std::optional<Place> specularPower;      ///< the highlight's `pow`
    std::optional<Place> unnormalizedNormal; ///< where an interpolated normal is used without `normalize`
    std::optional<Place> mixedSpaces;        ///< where vectors of two spaces meet
    std::string mixedSpacesText;             ///< such as "an eye-space normal meets a world-space light direction"
    bool usesReflect = false;
    bool usesHalfVector = false;
};

} // namespace shadelab::program
