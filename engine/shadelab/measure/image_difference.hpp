#pragma once

#include <shadelab/core/image.hpp>

#include <array>
#include <optional>

namespace shadelab {

/// The difference between two images of the same size. The RMSE is over red, green and blue. The differences in 8-bit
/// levels include alpha too.
struct ImageDifference {
    double rmse = 0;                       ///< from 0 to 1
    int maxLevels = 0;                     ///< the largest difference, from 0 to 255
    std::array<std::size_t, 256> pixels{}; ///< a histogram of each pixel's largest channel difference

    [[nodiscard]] double maxError() const { return maxLevels / 255.0; }

    /// In decibels; nothing for equal pictures.
    [[nodiscard]] std::optional<double> psnr() const;

    [[nodiscard]] std::size_t countBeyond(int tolerance) const;
    [[nodiscard]] double fractionBeyond(int tolerance) const;
};

/// Throws if the sizes differ.
ImageDifference compareImages(const Image& a, const Image& b);

/// Black for 0, through purple and orange, to pale yellow for 1.
std::array<std::uint8_t, 3> heatColor(double fraction);

/// Shows each pixel's largest channel difference in `heatColor`, with `fullLevels` at the top of the scale.
Image heatMap(const Image& a, const Image& b, int fullLevels);

} // namespace shadelab
