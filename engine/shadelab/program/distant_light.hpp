#pragma once

// Gives a directional light to a slot that takes only points.

#include <shadelab/program/shader_program.hpp>
#include <shadelab/scene/placement.hpp>

namespace shadelab::program {

struct DistantPoint {
    Light light;
    glm::dvec3 gains{1};  ///< for its ambient, diffuse and specular colours, to make up for the slot's falloff
    std::string caveat{}; ///< why the picture will differ from the directional light's; empty if it will not
};

/// The point is as far off as the slot's falloff allows. `hasColor` says whether the program is given the light's
/// diffuse colour; without that, only the distance can set the brightness.
DistantPoint asDistantPoint(const Light& light, const std::optional<Falloff>& falloff, bool hasColor,
                            const Bounds& bounds);

} // namespace shadelab::program
