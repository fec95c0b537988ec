#pragma once

#include <glm/glm.hpp>

#include <vector>

namespace shadelab {

/// RGBA pixels as a file has them, with no transfer function applied, in rows from the top.
struct FloatImage {
    glm::ivec2 size{0};
    std::vector<glm::vec4> pixels;
    int levels = 0; ///< the file's integer value for 1.0: 255 or 65535, or 0 if the file holds floats

    static FloatImage blank(const glm::ivec2& size, int levels = 0) {
        return {size, std::vector<glm::vec4>(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y)),
                levels};
    }

    [[nodiscard]] const glm::vec4& at(int x, int y) const { return pixels[index(x, y)]; }
    [[nodiscard]] glm::vec4& at(int x, int y) { return pixels[index(x, y)]; }
    [[nodiscard]] std::size_t index(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(size.x) + static_cast<std::size_t>(x);
    }
};

} // namespace shadelab
