#include <shadelab/program/distant_light.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::program {
namespace {

/// From this many of the scene's radii away, a point light's rays are parallel to well within a level of 255.
constexpr double distantRadii = 1e4;
/// From this many, they are parallel enough not to need a warning.
constexpr double fairlyDistantRadii = 100;
/// A nearer light would be among the objects.
constexpr double leastRadii = 1.2;

/// The farthest sample at which the falloff has not begun to cut the light off. Beyond a range, or in an exponential
/// decay, the light would change too much from one side of the scene to the other.
std::optional<Falloff::Sample> farthestSteadySample(const Falloff& falloff, double radius) {
    constexpr double leastRatio = 1.0 / 20; // over a doubling of the distance; the inverse square gives 1/4
    constexpr double leastGain = 1e-30;     // its inverse still fits in a float
    std::optional<Falloff::Sample> found;
    for (std::size_t i = 0; i + 1 < falloff.samples.size(); ++i) {
        const auto [distance, gain] = falloff.samples[i];
        const bool isSteady =
            gain > leastGain && std::isfinite(gain) && falloff.samples[i + 1].gain >= leastRatio * gain;
        if (isSteady && distance >= leastRadii * radius && distance <= distantRadii * radius)
            found = falloff.samples[i];
    }
    return found;
}

/// The distance at which the falloff has dropped to `wanted`, but no nearer than the scene allows. Between two samples,
/// a falloff is taken to be a power of the distance.
Falloff::Sample sampleWithGain(const Falloff& falloff, double wanted, double radius) {
    Falloff::Sample found{leastRadii * radius, 0};
    for (std::size_t i = 0; i + 1 < falloff.samples.size(); ++i) {
        const auto [distance, gain] = falloff.samples[i];
        const auto [nextDistance, nextGain] = falloff.samples[i + 1];
        if (nextDistance < leastRadii * radius || distance > distantRadii * radius) continue;
        const bool isLit = gain > 0 && nextGain > 0 && std::isfinite(gain);
        if (!isLit || (gain < wanted && found.gain > 0)) break;
        const double power = std::log(nextGain / gain) / std::log(nextDistance / distance);
        const double ideal =
            nextGain >= wanted || power >= 0 ? nextDistance : distance * std::pow(wanted / gain, 1 / power);
        found.distance = std::max({ideal, distance, leastRadii * radius});
        found.gain = gain * std::pow(found.distance / distance, power);
    }
    return found;
}

} // namespace

DistantPoint asDistantPoint(const Light& light, const std::optional<Falloff>& falloff, bool hasColor,
                            const Bounds& bounds) {
    // A colour that also feeds an ambient term can be raised only this much before that term washes the picture out.
    constexpr double maxSharedGain = 1.5;
    const double radius = bounds.radius();
    Falloff::Sample sample{distantRadii * radius, 1};
    DistantPoint point{light};
    if (falloff) {
        const bool canScaleFreely = hasColor && !falloff->sharesColor;
        const double maxGain = hasColor ? maxSharedGain : 1;
        const auto steady = canScaleFreely ? farthestSteadySample(*falloff, radius) : std::nullopt;
        sample = steady.value_or(sampleWithGain(*falloff, 1 / maxGain, radius));
        const double gain = steady || sample.gain * maxGain > 1 ? 1 / sample.gain : maxGain;
        if (hasColor) point.gains = {falloff->dimsAmbient ? gain : 1, gain, falloff->dimsSpecular ? gain : 1};
        constexpr double dimmest = 0.9;
        if (const double share = sample.gain * point.gains.y; share < dimmest) {
            point.caveat = fmt::format("the shader's own falloff leaves only {:.0f}% of it", 100 * share);
        } else if (sample.distance < fairlyDistantRadii * radius) {
            point.caveat = fmt::format("the shader's own falloff keeps it only {:.3g} units away", sample.distance);
        }
    }
    point.light.type = LightType::Point;
    point.light.position = bounds.center() - sample.distance * light.direction;
    point.light.attenuation = {1, 0, 0};
    point.light.range.reset();
    return point;
}

} // namespace shadelab::program
