#pragma once

#include <shadelab/export/animation/palette.hpp>

namespace shadelab::quantize {

/// The index that a transparent pixel gets, so the palette may have at most this many colours.
inline constexpr std::uint8_t transparentIndex = 255;

struct IndexedImage {
    std::vector<std::uint8_t> indices; ///< in rows from the top
    std::size_t misfits = 0;           ///< the pixels that have no colour of the palette within the tolerance
};

/// Maps pictures to a palette with an ordered dither. A pixel's index depends only on its colour and its place, so what
/// stands still does not shimmer, as it would with error diffusion. A colour of the palette is never dithered.
class Ditherer {
public:
    /// `tolerance` is a distance in levels.
    Ditherer(Palette palette, double tolerance);

    [[nodiscard]] const Palette& palette() const { return palette_; }
    IndexedImage dither(const Image& picture);

private:
    /// Two colours of the palette whose mixture is close to `color`.
    struct Mixture {
        std::uint32_t color = UINT32_MAX;
        std::uint8_t nearest = 0;
        std::uint8_t other = 0;
        std::uint8_t otherShare = 0; ///< in 64ths
        bool isMisfit = false;
    };

    [[nodiscard]] Mixture mixtureFor(std::uint32_t color) const;
    const Mixture& cachedMixtureFor(std::uint32_t color);

    Palette palette_;
    double tolerance_;
    std::vector<Mixture> cache_; ///< direct-mapped, by a hash of the colour
};

} // namespace shadelab::quantize
