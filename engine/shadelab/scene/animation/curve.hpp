#pragma once

#include <glm/gtc/quaternion.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace shadelab {

/// A value at a time, and how it goes on to the next key's.
struct Key {
    enum class Interpolation : std::uint8_t { Linear, Step, StepNext, Cubic };

    double time = 0; ///< seconds
    float value = 0;
    Interpolation interpolation = Interpolation::Linear;
    float slopeIn = 0; ///< a second
    float slopeOut = 0;
    float weightIn = 1.0F / 3; ///< the share of the time between two keys that a tangent reaches over
    float weightOut = 1.0F / 3;
};

/// At least one key, in the order of their times. Outside them, the nearest holds.
using Curve = std::vector<Key>;

/// Throws unless the curve's numbers are sound and its times in order.
void checkCurve(const Curve& curve);

double valueAt(const Curve& curve, double time);

/// From the curves of x, y, z and w, which have the same times. Linear keys are joined along the shorter arc.
glm::dquat orientationAt(const std::array<std::shared_ptr<const Curve>, 4>& curves, double time);

} // namespace shadelab
