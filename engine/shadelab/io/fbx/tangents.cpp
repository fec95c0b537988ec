#include <shadelab/io/fbx/tangents.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace shadelab::fbx {
namespace {

/// The slopes of the straight lines from the last key and to the next.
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
    if (rule.flatBesideEqual && (before == 0.0 || after == 0.0)) return 0;
    const double lean = rule.timeIndependent ? 0 : std::abs(bias) / 100;
    const double extra = lean > 5 ? 40 * (lean - 5) * (lean - 5) : 0; // an extreme bias adds a slope of its own
    if (!before || !after)
        return rule.neverOvershoots
                   ? 0
                   : static_cast<float>(before.value_or(after.value_or(0)) + std::copysign(extra, bias));

    const double share = (curve[key].time - curve[key - 1].time) / (curve[key + 1].time - curve[key - 1].time);
    double slope = rule.timeIndependent ? glm::mix(*after, *before, share) : (*before + *after) / 2;
    const double target = bias > 0 ? *after : *before;
    slope =
        glm::mix(slope, target, lean) + std::copysign(extra, std::abs(target - slope) > 1e-5 ? target - slope : bias);
    if (!rule.neverOvershoots) return static_cast<float>(slope);

    const double sign = std::copysign(1.0, slope);
    const auto steepest = [&](double chord, float weight) {
        return weight > 0 ? std::max(sign * chord / weight, 0.0) : 0;
    };
    return static_cast<float>(sign * std::min({sign * slope, steepest(*before, curve[key].weightIn),
                                               steepest(*after, curve[key].weightOut)}));
}

void setTcbSlopes(Curve& curve, std::size_t key, const glm::dvec3& tcb) {
    const auto [before, after] = chordsAt(curve, key);
    const double scale = (before && after ? 0.5 : 1) * (1 - tcb.x);
    const double last = scale * (1 + tcb.z) * before.value_or(0);
    const double next = scale * (1 - tcb.z) * after.value_or(0);
    curve[key].slopeIn = static_cast<float>((1 - tcb.y) * last + (1 + tcb.y) * next);
    curve[key].slopeOut = static_cast<float>((1 + tcb.y) * last + (1 - tcb.y) * next);
}

} // namespace shadelab::fbx
