#pragma once

// An FBX file leaves automatic tangents for its reader to compute. The rules are those that the ufbx project
// measured from Autodesk's programs.

#include <shadelab/scene/animation/curve.hpp>

namespace shadelab::fbx {

struct AutoTangent {
    bool timeIndependent = false;
    bool clamp = false;            ///< the tangent is flat if a neighbouring key has the same value
    bool clampProgressive = false; ///< the slope is limited so that the curve does not overshoot
};

/// The slope of an automatic tangent. A positive `bias`, in per cent, tilts it towards the next key, and a negative
/// one towards the previous key.
float autoSlope(const Curve& curve, std::size_t key, const AutoTangent& rule, double bias);

/// Sets both slopes of a key of a Kochanek-Bartels spline. `tcb` holds the tension, continuity and bias.
void setTcbSlopes(Curve& curve, std::size_t key, const glm::dvec3& tcb);

} // namespace shadelab::fbx
