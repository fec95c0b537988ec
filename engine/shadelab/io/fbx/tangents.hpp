#pragma once

// An FBX file leaves automatic tangents for its reader to work out. The rules are those that the ufbx project
// measured from Autodesk's programs.

#include <shadelab/scene/animation/curve.hpp>

namespace shadelab::fbx {

struct AutoTangent {
    bool timeIndependent = false;
    bool flatBesideEqual = false; ///< flat if a neighbour has the same value
    bool neverOvershoots = false;
};

/// `bias`, in per cent, leans it towards the next key, or if negative towards the last.
float autoSlope(const Curve& curve, std::size_t key, const AutoTangent& rule, double bias);

/// Kochanek and Bartels's: tension, continuity and bias.
void setTcbSlopes(Curve& curve, std::size_t key, const glm::dvec3& tcb);

} // namespace shadelab::fbx
