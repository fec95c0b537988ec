#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/scene/animation/curve.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

/// The last key that is not after the time, or the first; and how far the time has come towards the next.
std::pair<std::size_t, double> segmentAt(const Curve& curve, double time) {
    constexpr double rounding = 1e-6; // a time that is typed in decimals must not fall just short of its key
    const auto next = std::ranges::upper_bound(curve, time + rounding, {}, &Key::time);
    if (next == curve.begin()) return {0, 0};
    const auto key = next - 1;
    const bool between = next != curve.end() && time > key->time + rounding;
    return {key - curve.begin(), between ? (time - key->time) / (next->time - key->time) : 0};
}

double bezier(const glm::dvec4& points, double t) {
    const double s = 1 - t;
    return glm::dot(points, {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t});
}

double cubic(const Key& from, const Key& to, double share) {
    // Time is a Bézier curve too, unless both tangents reach a third of the way.
    double t = share;
    if (from.weightOut != Key{}.weightOut || to.weightIn != Key{}.weightIn) {
        const glm::dvec4 times{0, from.weightOut, 1 - to.weightIn, 1};
        t = 0.5;
        for (int halving = 2; halving < 40; ++halving) t += std::ldexp(bezier(times, t) < share ? 1 : -1, -halving);
    }
    const double span = to.time - from.time;
    return bezier({from.value, from.value + span * from.weightOut * from.slopeOut,
                   to.value - span * to.weightIn * to.slopeIn, to.value},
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
    const auto [index, share] = segmentAt(curve, time);
    const Key& key = curve[index];
    if (share == 0 || key.interpolation == Key::Interpolation::Step) return key.value;
    const Key& next = curve[index + 1];
    if (key.interpolation == Key::Interpolation::StepNext) return next.value;
    return key.interpolation == Key::Interpolation::Cubic ? cubic(key, next, share)
                                                          : glm::mix<double>(key.value, next.value, share);
}

glm::dquat orientationAt(const std::array<std::shared_ptr<const Curve>, 4>& curves, double time) {
    const auto made = [&](const auto& valueOf) {
        return glm::normalize(
            glm::dquat{valueOf(*curves[3]), valueOf(*curves[0]), valueOf(*curves[1]), valueOf(*curves[2])});
    };
    const auto keyed = [&](std::size_t key) {
        return made([&](const Curve& curve) { return double{curve[key].value}; });
    };
    const auto [index, share] = segmentAt(*curves[0], time);
    if (share > 0 && (*curves[0])[index].interpolation == Key::Interpolation::Linear)
        return glm::normalize(glm::slerp(keyed(index), keyed(index + 1), share));
    return made([&](const Curve& curve) { return valueAt(curve, time); });
}

} // namespace shadelab
