#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace shadelab {

/// Eight-bit RGBA pixels, in rows from the top.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgba;

    Image() = default;
    Image(int columns, int rows) : width{columns}, height{rows}, rgba(offset(0, rows)) {}

    [[nodiscard]] std::uint8_t* pixel(int x, int y) { return rgba.data() + offset(x, y); }
    [[nodiscard]] const std::uint8_t* pixel(int x, int y) const { return rgba.data() + offset(x, y); }

    /// Whether there are as many pixels as the size says.
    [[nodiscard]] bool isWhole() const { return width >= 0 && height >= 0 && rgba.size() == offset(0, height); }
    bool operator==(const Image&) const = default;

private:
    [[nodiscard]] std::size_t offset(int x, int y) const {
        return 4 * (static_cast<std::size_t>(y) * static_cast<std::size_t>(width) + static_cast<std::size_t>(x));
    }
};

} // namespace shadelab
