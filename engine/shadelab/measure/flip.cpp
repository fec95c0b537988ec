// The constants are those of Andersson et al., "FLIP: A Difference Evaluator for Alternating Images", 2020.

#include <shadelab/core/parallel.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/measure/flip.hpp>
#include <shadelab/measure/image_difference.hpp>

#include <algorithm>
#include <numbers>
#include <numeric>

namespace shadelab {
namespace {

constexpr float pixelsPerDegree = 67;
constexpr int filterRadius = 10;

/// The parameters b of the contrast sensitivity Gaussians, exp(-(pi x)^2 / b) at x degrees.
constexpr float csfLuminance = 0.0047F;
constexpr float csfRedGreen = 0.0053F;
constexpr float csfBlueYellowWide = 0.04F;
constexpr float csfBlueYellowNarrow = 0.025F;

/// An image of four channels. A kernel holds a separate 1D filter for each of them.
using Planes = std::vector<glm::vec4>;
using Kernel = std::array<glm::vec4, 2 * filterRadius + 1>;

/// From linear sRGB to XYZ, normalised so that white is (1, 1, 1).
glm::mat3 xyzFromLinear() {
    const glm::mat3 rows{0.4124564F, 0.3575761F, 0.1804375F, 0.2126729F, 0.7151522F,
                         0.0721750F, 0.0193339F, 0.1191920F, 0.9503041F};
    const glm::vec3 white = glm::vec3{1} * rows;
    return glm::transpose(glm::mat3{rows[0] / white.x, rows[1] / white.y, rows[2] / white.z});
}

template <class Weight>
Kernel kernelOf(const Weight& weightAt) {
    Kernel kernel{};
    for (int x = -filterRadius; glm::vec4 & weight : kernel) weight = weightAt(static_cast<float>(x++));
    // The positive weights add up to 1, and the negative ones to -1.
    glm::vec4 positive{0};
    glm::vec4 negative{1e-30F};
    for (const glm::vec4& weight : kernel) {
        positive += glm::max(weight, 0.0F);
        negative += glm::max(-weight, 0.0F);
    }
    for (glm::vec4& weight : kernel) weight /= glm::mix(negative, positive, glm::greaterThan(weight, glm::vec4{0}));
    return kernel;
}

/// The contrast sensitivity filters: a Gaussian each for luminance and red-green, and two for blue-yellow.
Kernel contrastSensitivityKernel() {
    return kernelOf([](float x) {
        const float angle = std::numbers::pi_v<float> * x / pixelsPerDegree;
        return glm::exp(-angle * angle / glm::vec4{csfLuminance, csfRedGreen, csfBlueYellowWide, csfBlueYellowNarrow});
    });
}

/// One axis of the separable edge and point detectors: the first or second derivative of a Gaussian along one axis,
/// and the Gaussian itself along the other.
Kernel featureKernel(bool horizontal) {
    return kernelOf([horizontal](float x) {
        constexpr float featureWidth = 0.082F; // in degrees
        constexpr float featureRadius = 9;     // three standard deviations, rounded up to whole pixels
        const float distance = x / (0.5F * featureWidth * pixelsPerDegree);
        const float gaussian = std::abs(x) > featureRadius ? 0 : std::exp(-distance * distance / 2);
        return gaussian * (horizontal ? glm::vec4{-x, 1, distance * distance - 1, 1}
                                      : glm::vec4{1, -x, 1, distance * distance - 1});
    });
}

Planes filtered(const Planes& planes, const glm::ivec2& size, const Kernel& horizontal, const Kernel& vertical) {
    constexpr std::size_t rowsPerTask = 16;
    const auto width = static_cast<std::size_t>(size.x);
    Planes result(planes.size());
    parallelRanges(static_cast<std::size_t>(size.y), rowsPerTask, [&](std::size_t begin, std::size_t end) {
        Planes row;
        for (std::size_t y = begin; y < end; ++y) {
            row.assign(width + horizontal.size() - 1, glm::vec4{0});
            for (int other = static_cast<int>(y) - filterRadius; const glm::vec4 weight : vertical) {
                const glm::vec4* source = &planes[static_cast<std::size_t>(std::clamp(other++, 0, size.y - 1)) * width];
                for (std::size_t x = 0; x < width; ++x) row[x + filterRadius] += weight * source[x];
            }
            std::fill_n(row.begin(), filterRadius, row[filterRadius]);
            std::fill_n(row.rbegin(), filterRadius, row[width + filterRadius - 1]);
            for (std::size_t x = 0; x < width; ++x)
                result[y * width + x] = std::inner_product(horizontal.begin(), horizontal.end(), &row[x], glm::vec4{0});
        }
    });
    return result;
}

/// An image in opponent colours after the contrast sensitivity filters, with its edge and point responses.
struct FilteredImage {
    explicit FilteredImage(const Image& image) {
        const std::vector<double> linear = linearLevels();
        const glm::mat3 toXyz = xyzFromLinear();
        for (std::size_t i = 0; i < image.rgba.size(); i += 4) {
            const glm::vec3 xyz =
                toXyz * glm::vec3{linear.at(image.rgba[i]), linear.at(image.rgba[i + 1]), linear.at(image.rgba[i + 2])};
            colors.emplace_back(xyz.y, xyz.x - xyz.y, xyz.y - xyz.z, xyz.y - xyz.z);
            features.emplace_back(xyz.y);
        }
        colors =
            filtered(colors, {image.width, image.height}, contrastSensitivityKernel(), contrastSensitivityKernel());
        features = filtered(features, {image.width, image.height}, featureKernel(true), featureKernel(false));
    }

    Planes colors;
    Planes features;
};

/// CIELAB with the Hunt adjustment, which scales the chroma by the lightness.
glm::vec3 huntLab(const glm::vec3& xyz) {
    const auto curve = [](float t) { return t > 216.0F / 24389 ? std::cbrt(t) : t * 841 / 108 + 4.0F / 29; };
    const glm::vec3 f{curve(xyz.x), curve(xyz.y), curve(xyz.z)};
    const float lightness = 116 * f.y - 16;
    return {lightness, 5 * lightness * (f.x - f.y), 2 * lightness * (f.y - f.z)};
}

float colorDifference(const glm::vec3& a, const glm::vec3& b) {
    constexpr float exponent = 0.7F;
    const glm::vec3 difference = huntLab(a) - huntLab(b);
    return std::pow(std::abs(difference.x) + glm::length(glm::vec2{difference.y, difference.z}), exponent);
}

float featureDifference(const glm::vec4& a, const glm::vec4& b) {
    const auto strengths = [](const glm::vec4& f) {
        return glm::sqrt(glm::vec2{f.x * f.x + f.y * f.y, f.z * f.z + f.w * f.w});
    };
    const glm::vec2 difference = glm::abs(strengths(a) - strengths(b));
    return std::sqrt(std::max(difference.x, difference.y) / std::numbers::sqrt2_v<float>);
}

} // namespace

Flip flipBetween(const Image& reference, const Image& other) {
    std::vector<float> errors(reference.rgba.size() / 4);
    if (reference != other) {
        const FilteredImage a{reference};
        const FilteredImage b{other};
        const glm::mat3 toXyz = xyzFromLinear();
        const glm::mat3 toLinear = glm::inverse(toXyz);
        // The two blue-yellow Gaussians were normalised separately, so they are mixed in the ratio of their integrals.
        constexpr float narrowAmplitude = 13.5F;
        constexpr float wideAmplitude = 34.1F;
        const float narrowIntegral = narrowAmplitude * std::sqrt(csfBlueYellowNarrow);
        const float narrowWeight = narrowIntegral / (narrowIntegral + wideAmplitude * std::sqrt(csfBlueYellowWide));
        const auto clampedXyz = [&](const glm::vec4& c) {
            return toXyz *
                   glm::clamp(toLinear * glm::vec3{c.x + c.y, c.x, c.x - glm::mix(c.z, c.w, narrowWeight)}, 0.0F, 1.0F);
        };
        const float maxDistance = colorDifference(toXyz[1], toXyz[2]); // between pure green and pure blue
        constexpr std::size_t pixelsPerTask = 16384;
        parallelRanges(errors.size(), pixelsPerTask, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                if (a.colors[i] == b.colors[i]) continue;
                const float fraction = colorDifference(clampedXyz(a.colors[i]), clampedXyz(b.colors[i])) / maxDistance;
                // The first 40% of the range of differences is mapped to 95% of the range of errors.
                const float color =
                    fraction < 0.4F ? fraction * 0.95F / 0.4F : 0.95F + (fraction - 0.4F) * 0.05F / 0.6F;
                errors[i] = std::pow(color, 1 - featureDifference(a.features[i], b.features[i]));
            }
        });
    }
    Flip flip{{reference.width, reference.height},
              std::accumulate(errors.begin(), errors.end(), 0.0) /
                  static_cast<double>(std::max<std::size_t>(errors.size(), 1))};
    std::array<std::array<std::uint8_t, 3>, 256> colors{};
    for (std::size_t i = 0; i < colors.size(); ++i) colors.at(i) = heatColor(static_cast<double>(i) / 255);
    std::ranges::fill(flip.map.rgba, 255);
    for (std::size_t i = 0; i < errors.size(); ++i)
        std::ranges::copy(colors.at(static_cast<std::size_t>(255 * std::min(errors[i], 1.0F))), &flip.map.rgba[4 * i]);
    return flip;
}

} // namespace shadelab
