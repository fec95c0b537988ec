#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/scene/animation/curve.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

/// Returns the index of the last key at or before the time, or 0 if there is none, and the fraction of the interval to
/// the next key that has passed.
std::pair<std::size_t, double> segmentAt(const Curve& curve, double time) {
    // In seconds. Without it, a time that is typed in decimals could round to just before its key.
    constexpr double timeTolerance = 1e-6;
    const auto next = std::ranges::upper_bound(curve, time + timeTolerance, {}, &Key::time);
    if (next == curve.begin()) return {0, 0};
    const auto key = next - 1;
    const bool between = next != curve.end() && time > key->time + timeTolerance;
    return {key - curve.begin(), between ? (time - key->time) / (next->time - key->time) : 0};
}

double evalBezier(const glm::dvec4& points, double t) {
    const double s = 1 - t;
    return glm::dot(points, {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t});
}

double evalCubicSegment(const Key& from, const Key& to, double fraction) {
    // Time is a Bézier curve too, and bisection inverts it. With the default weights of 1/3 it is linear, so the
    // parameter is the fraction itself.
    constexpr int lastStepExponent = 39; // the steps halve from 2^-2 down to 2^-39
    double t = fraction;
    if (from.weightOut != Key{}.weightOut || to.weightIn != Key{}.weightIn) {
        const glm::dvec4 times{0, from.weightOut, 1 - to.weightIn, 1};
        t = 0.5;
        for (int exponent = 2; exponent <= lastStepExponent; ++exponent)
            t += std::ldexp(evalBezier(times, t) < fraction ? 1 : -1, -exponent);
    }
    const double duration = to.time - from.time;
    return evalBezier({from.value, from.value + duration * from.weightOut * from.slopeOut,
                       to.value - duration * to.weightIn * to.slopeIn, to.value},
                      t);
}

} // namespace

void checkCurve(const Curve& curve) {
    if (curve.empty()) fail("an animation curve has no keys");
    for (const Key& key : curve) {
        for (const double number : std::initializer_list<double>{key.time, key.value, key.slopeIn, key.slopeOut,
                                                                 key.weightIn, key.weightOut}) {
            if (!std::isfinite(number)) fail("an animation curve holds a value that is not a number");
        }
        if (std::abs(key.time) > limits::coordinate) fail("an animation curve has a key at {} s", key.time);
    }
    if (!std::ranges::is_sorted(curve, {}, &Key::time))
        fail("an animation curve's keys are not in the order of their times");
}

double valueAt(const Curve& curve, double time) {
    const auto [index, fraction] = segmentAt(curve, time);
    const Key& key = curve[index];
    if (fraction == 0 || key.interpolation == Key::Interpolation::Step) return key.value;
    const Key& next = curve[index + 1];
    if (key.interpolation == Key::Interpolation::StepNext) return next.value;
    return key.interpolation == Key::Interpolation::Cubic ? evalCubicSegment(key, next, fraction)
                                                          : glm::mix<double>(key.value, next.value, fraction);
}

glm::dquat orientationAt(const std::array<std::shared_ptr<const Curve>, 4>& curves, double time) {
    const Curve& x = *curves[0];
    const Curve& y = *curves[1];
    const Curve& z = *curves[2];
    const Curve& w = *curves[3];
    const auto quaternionFrom = [&](const auto& evaluate) {
        return glm::normalize(glm::dquat{evaluate(w), evaluate(x), evaluate(y), evaluate(z)});
    };
    const auto quaternionAtKey = [&](std::size_t key) {
        return quaternionFrom([&](const Curve& curve) { return double{curve[key].value}; });
    };
    const auto [index, fraction] = segmentAt(x, time);
    if (fraction > 0 && x[index].interpolation == Key::Interpolation::Linear)
        return glm::normalize(glm::slerp(quaternionAtKey(index), quaternionAtKey(index + 1), fraction));
    return quaternionFrom([&](const Curve& curve) { return valueAt(curve, time); });
}

} // namespace shadelab
