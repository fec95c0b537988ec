#include <shadelab/io/fbx/tangents.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace shadelab::fbx {
namespace {

/// The slopes of the straight lines from the previous key and to the next key, where those exist.
std::pair<std::optional<double>, std::optional<double>> chordsAt(const Curve& curve, std::size_t key) {
    const auto from = [&](std::size_t i) -> std::optional<double> {
        if (i + 1 >= curve.size() || curve[i + 1].time <= curve[i].time) return std::nullopt;
        return (double{curve[i + 1].value} - curve[i].value) / (curve[i + 1].time - curve[i].time);
    };
    return {key > 0 ? from(key - 1) : std::nullopt, from(key)};
}

} // namespace

float autoSlope(const Curve& curve, std::size_t key, const AutoTangent& rule, double bias) {
    const auto [before, after] = chordsAt(curve, key);
    if (rule.clamp && (before == 0.0 || after == 0.0)) return 0;
    const double biasWeight = rule.timeIndependent ? 0 : std::abs(bias) / 100;
    // A bias beyond 500% adds a slope of its own, which grows quadratically.
    constexpr double extremeBias = 5;
    constexpr double extraSlopeScale = 40;
    const double extraSlope =
        biasWeight > extremeBias ? extraSlopeScale * (biasWeight - extremeBias) * (biasWeight - extremeBias) : 0;
    if (!before || !after)
        return rule.clampProgressive
                   ? 0
                   : static_cast<float>(before.value_or(after.value_or(0)) + std::copysign(extraSlope, bias));

    const double fraction = (curve[key].time - curve[key - 1].time) / (curve[key + 1].time - curve[key - 1].time);
    double slope = rule.timeIndependent ? glm::mix(*after, *before, fraction) : (*before + *after) / 2;
    const double target = bias > 0 ? *after : *before;
    constexpr double slopeTolerance = 1e-5; // a smaller difference has no reliable sign
    const double direction = std::abs(target - slope) > slopeTolerance ? target - slope : bias;
    slope = glm::mix(slope, target, biasWeight) + std::copysign(extraSlope, direction);
    if (!rule.clampProgressive) return static_cast<float>(slope);

    const double sign = std::copysign(1.0, slope);
    const auto maxSlope = [&](double chord, float weight) {
        return weight > 0 ? std::max(sign * chord / weight, 0.0) : 0;
    };
    return static_cast<float>(sign * std::min({sign * slope, maxSlope(*before, curve[key].weightIn),
                                               maxSlope(*after, curve[key].weightOut)}));
}

void setTcbSlopes(Curve& curve, std::size_t key, const glm::dvec3& tcb) {
    const auto [before, after] = chordsAt(curve, key);
    const double tension = tcb.x;
    const double continuity = tcb.y;
    const double bias = tcb.z;
    const double scale = (before && after ? 0.5 : 1) * (1 - tension);
    const double previous = scale * (1 + bias) * before.value_or(0);
    const double next = scale * (1 - bias) * after.value_or(0);
    curve[key].slopeIn = static_cast<float>((1 - continuity) * previous + (1 + continuity) * next);
    curve[key].slopeOut = static_cast<float>((1 + continuity) * previous + (1 - continuity) * next);
}

} // namespace shadelab::fbx
