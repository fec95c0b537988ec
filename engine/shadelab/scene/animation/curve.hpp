#pragma once

#include <glm/gtc/quaternion.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace shadelab {

/// A keyframe. Its `interpolation` applies between it and the next key.
struct Key {
    enum class Interpolation : std::uint8_t { Linear, Step, StepNext, Cubic };

    double time = 0; ///< seconds
    float value = 0;
    Interpolation interpolation = Interpolation::Linear;
    float slopeIn = 0; ///< in value units per second
    float slopeOut = 0;
    float weightIn = 1.0F / 3; ///< a tangent's length in time, as a fraction of the interval between two keys
    float weightOut = 1.0F / 3;
};

/// At least one key, sorted by time. Before the first key and after the last, the curve is constant.
using Curve = std::vector<Key>;

/// Throws unless the curve's numbers are valid, it has at least one key, and its keys are sorted by time.
void checkCurve(const Curve& curve);

double valueAt(const Curve& curve, double time);

/// Evaluates a quaternion from the curves of x, y, z and w, which must have the same key times. Linear keys are
/// interpolated with slerp, along the shorter arc.
glm::dquat orientationAt(const std::array<std::shared_ptr<const Curve>, 4>& curves, double time);

} // namespace shadelab
