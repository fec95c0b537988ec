#include <shadelab/check/differences.hpp>
#include <shadelab/check/photometer.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace shadelab::check {

Shot shotAt(const Angles& angles) {
    return Shot{.specimen = disc(angles.normal()), .toLight = angles.toLight()}.centerOnly();
}

Photometer::Photometer(const Rig& rig) : rig_{rig} {
    constexpr Angles wellLit{.view = 15, .light = 45, .azimuth = sideways}; // and clear of most highlights
    constexpr int stepsPerStop = 3;
    constexpr int dimmestStop = -9;
    constexpr int brightestStop = 6;
    if (!rig.canDimLight()) return;
    const Shot shot = shotAt(wellLit);
    const auto outputAt = [&](double brightness) {
        return glm::dvec3{rig.draw(shot.withBrightness(brightness)).pixels[0]};
    };
    const glm::dvec3 black = outputAt(0);
    const glm::dvec3 added = outputAt(1) - black;
    if (!(glm::distance(outputAt(0.5), black + 0.5 * added) > 0.01 * glm::length(added))) return;

    for (int step = dimmestStop * stepsPerStop; step <= brightestStop * stepsPerStop; ++step) {
        const double brightness = std::exp2(static_cast<double>(step) / stepsPerStop);
        const glm::dvec3 output = outputAt(brightness);
        for (int channel = 0; channel < 3; ++channel) {
            if (!(added[channel] > leastVisible)) continue;
            std::vector<Step>& curve = curves_.at(static_cast<std::size_t>(channel));
            if (curve.empty()) curve.push_back({black[channel], black[channel]});
            if (output[channel] > curve.back().output)
                curve.push_back({output[channel], black[channel] + brightness * added[channel]});
        }
    }
}

// Beyond its ends, the curve goes on along its first or last segment.
double Photometer::linearized(int channel, double output) const {
    const std::vector<Step>& curve = curves_.at(static_cast<std::size_t>(channel));
    if (curve.size() < 2) return output;
    const auto above = std::ranges::lower_bound(curve.begin() + 1, curve.end() - 1, output, {}, &Step::output);
    const Step& below = *(above - 1);
    return std::lerp(below.linear, above->linear, (output - below.output) / (above->output - below.output));
}

double Photometer::read(const Shot& shot) const {
    const glm::vec4 pixel = rig_.draw(shot).pixels[0];
    if (!isMeasurable(pixel)) return std::numeric_limits<double>::quiet_NaN();
    return (linearized(0, pixel.r) + linearized(1, pixel.g) + linearized(2, pixel.b)) / 3;
}

bool Photometer::brightens(const Shot& first, const Shot& second) const {
    constexpr double clearly = 1.25; // doubling gives more, even through a gamma that could not be undone
    const auto added = [&](const Shot& shot) { return read(shot) - read(shot.litFrom(fromBehind)); };
    return added(second) > clearly * std::abs(added(first)) + leastVisible;
}

double Photometer::readWithoutSpecular(const Angles& angles) const {
    Shot shot = shotAt(angles);
    shot.specular = false;
    return read(shot);
}

} // namespace shadelab::check
