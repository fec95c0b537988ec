#include <shadelab/check/photometer.hpp>
#include <shadelab/check/reflection_fit.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::check {
namespace {

struct ReflectionSample {
    double nDotL;
    double rDotV;
    double nDotH;
    double added; ///< by the light, over what it adds from behind
};

// In the plane of incidence, Blinn-Phong with four times the exponent looks like Phong. Across it they differ, and the
// more so as the view gets lower.
std::vector<ReflectionSample> sampleReflection(const Rig& rig) {
    constexpr glm::dvec3 toViewer{0, 0, 1};
    const Photometer meter{rig};
    std::vector<ReflectionSample> samples;
    for (const double view : {20, 60}) {
        const double ambient = meter.read({view, straightBehind, sideways});
        const auto add = [&](const Angles& angles) {
            const glm::dvec3 n = angles.normal();
            const glm::dvec3 l = angles.toLight();
            const double added = meter.read(angles) - ambient;
            if (std::isnan(added)) return;
            samples.push_back({glm::dot(n, l), std::max(glm::dot(glm::reflect(-l, n), toViewer), 0.0),
                               glm::dot(n, glm::normalize(l + toViewer)), added});
        };
        for (const double offset : {-40, -18, -9, -4, 0, 6, 20}) add({view, view + offset});
        for (const double azimuth : {4, 9, 20, 45, 90, 150}) add({view, view, azimuth});
        for (const double light : {40, 75}) add({view, light, 120});
    }
    return samples;
}

/// The root of the summed squared error of the least-squares fit of kd N·L + ks lobe. With no lobe, ks is 0.
template <class Lobe>
double fitError(std::span<const ReflectionSample> samples, const Lobe& lobe) {
    constexpr double ridge = 1e-12; // keeps the normal equations solvable if the lobe is 0 everywhere
    glm::dmat2 normal{ridge};
    glm::dvec2 right{0};
    for (const ReflectionSample& sample : samples) {
        const glm::dvec2 terms{sample.nDotL, lobe(sample)};
        normal += glm::outerProduct(terms, terms);
        right += sample.added * terms;
    }
    const glm::dvec2 weights = glm::max(glm::inverse(normal) * right, 0.0);
    double sum = 0;
    for (const ReflectionSample& sample : samples)
        sum += std::pow(glm::dot(weights, {sample.nDotL, lobe(sample)}) - sample.added, 2);
    return std::sqrt(sum);
}

/// The least error over all exponents, with the highlight scaled by N·L or not, since both forms are common.
double bestLobeError(std::span<const ReflectionSample> samples, double ReflectionSample::* cosine) {
    constexpr int stepsPerDoubling = 16;
    constexpr int doublings = 11;
    double best = HUGE_VAL;
    for (int step = 0; step <= doublings * stepsPerDoubling; ++step) {
        const double exponent = std::exp2(static_cast<double>(step) / stepsPerDoubling);
        for (const bool foreshortened : {false, true}) {
            best = std::min(best, fitError(samples, [&](const ReflectionSample& sample) {
                                return std::pow(sample.*cosine, exponent) * (foreshortened ? sample.nDotL : 1);
                            }));
        }
    }
    return best;
}

} // namespace

std::string_view measureReflection(const Rig& rig) {
    constexpr double lambertTolerance = 0.01; // of the readings
    constexpr double lobeTolerance = 0.06;    // of what Lambert's term leaves unexplained
    const std::vector<ReflectionSample> samples = sampleReflection(rig);
    double squares = 0;
    for (const ReflectionSample& sample : samples) squares += sample.added * sample.added;
    const double lambert = fitError(samples, [](const ReflectionSample&) { return 0.0; });
    if (lambert < lambertTolerance * std::sqrt(squares)) return "lambert";
    const double phong = bestLobeError(samples, &ReflectionSample::rDotV);
    const double blinnPhong = bestLobeError(samples, &ReflectionSample::nDotH);
    if (std::min(phong, blinnPhong) >= lobeTolerance * lambert) return "other";
    return phong < blinnPhong ? "phong" : "blinn-phong";
}

} // namespace shadelab::check
