#pragma once

// Colour quantisation. Colours are in the 8-bit levels of the display, where equal steps look about equal.

#include <shadelab/core/image.hpp>

#include <glm/glm.hpp>

#include <map>
#include <unordered_map>

namespace shadelab::quantize {

/// A pixel with less alpha than this is transparent, and any other is opaque.
inline constexpr std::uint8_t minOpaqueAlpha = 128;

inline std::uint32_t packed(const std::uint8_t* pixel) {
    return std::uint32_t{pixel[0]} << 16U | std::uint32_t{pixel[1]} << 8U | pixel[2];
}

inline glm::ivec3 unpacked(std::uint32_t color) {
    return glm::uvec3{color >> 16U, (color >> 8U) & 255U, color & 255U};
}

class Palette {
public:
    /// There must be from 1 to 256 colours.
    explicit Palette(std::vector<glm::ivec3> colors);

    struct Match {
        std::uint8_t index;
        int squaredDistance;
    };
    [[nodiscard]] Match nearest(const glm::ivec3& color) const;

    /// Sorted by green.
    [[nodiscard]] const std::vector<glm::ivec3>& colors() const { return colors_; }

private:
    std::vector<glm::ivec3> colors_;
};

/// Counts the opaque colours of any number of pictures, in bounded memory.
class Histogram {
public:
    void add(const Image& picture);

    /// At most `size` colours that stand for those counted. The colours of large flat areas are among them exactly, and
    /// so are all colours if there are few enough.
    [[nodiscard]] Palette palette(std::size_t size) const;

    /// The greatest distance from a counted colour to the nearest of the palette.
    [[nodiscard]] double worstError(const Palette& palette) const;

private:
    struct Bin {
        glm::dvec3 sum{0};
        double count = 0;
    };

    void addToBin(std::uint32_t color, const Bin& pixels);
    void widenBins();
    [[nodiscard]] std::vector<glm::ivec3> flatColors() const;

    std::unordered_map<std::uint32_t, Bin> bins_;
    std::uint32_t binMask_ = 0xFFFFFF;           ///< the bits of a colour that choose its bin
    std::map<std::uint32_t, double> flatShares_; ///< the largest share of one picture that each flat colour has filled
};

} // namespace shadelab::quantize
