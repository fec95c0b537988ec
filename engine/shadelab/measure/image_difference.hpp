#pragma once

#include <shadelab/core/image.hpp>

#include <array>
#include <optional>

namespace shadelab {

/// Between two pictures of one size. The RMSE is over red, green and blue; the levels count alpha too.
struct ImageDifference {
    double rmse = 0;                       ///< on 0..1
    int maxLevels = 0;                     ///< of 255
    std::array<std::size_t, 256> pixels{}; ///< how many pixels differ by each number of levels, in their worst channel

    [[nodiscard]] double maxError() const { return maxLevels / 255.0; }

    /// In decibels; nothing for equal pictures.
    [[nodiscard]] std::optional<double> psnr() const;

    [[nodiscard]] std::size_t countBeyond(int tolerance) const;
    [[nodiscard]] double fractionBeyond(int tolerance) const;
};

/// Throws if the sizes differ.
ImageDifference compareImages(const Image& a, const Image& b);

/// Black for 0, through purple and orange, to pale yellow for 1.
std::array<std::uint8_t, 3> heatColor(double share);

/// Each pixel's worst channel in `heatColor`, with `fullLevels` at the top of the scale.
Image heatMap(const Image& a, const Image& b, int fullLevels);

} // namespace shadelab
