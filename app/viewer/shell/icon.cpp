#include "viewer/shell/icon.hpp"

#include <glm/glm.hpp>

#include <cmath>

namespace shadelab::viewer {

Image windowIcon() {
    constexpr int side = 64;
    constexpr double radius = 29;
    const glm::dvec3 toLight = glm::normalize(glm::dvec3{0.5, 0.6, 0.65});
    Image icon{side, side};
    for (int i = 0; i < side * side; ++i) {
        const glm::ivec2 pixel{i % side, i / side};
        const glm::dvec2 place = (glm::dvec2{pixel} + 0.5 - side / 2.0) * glm::dvec2{1, -1} / radius;
        const glm::dvec2 lit = place.x < 0 ? (glm::floor(place * 2.0) + 0.5) / 2.0 : place;
        const glm::dvec3 normal = glm::normalize(glm::dvec3{lit, std::sqrt(glm::max(1 - glm::dot(lit, lit), 0.0))});
        const double highlight = std::pow(glm::dot(normal, glm::normalize(toLight + glm::dvec3{0, 0, 1})), 40);
        const glm::dvec3 color =
            glm::dvec3{0.2, 0.55, 0.92} * (0.35 + 0.7 * glm::max(glm::dot(normal, toLight), 0.0)) + highlight;
        const glm::dvec4 rgba = glm::clamp(glm::dvec4{color, radius * (1 - glm::length(place)) + 0.5}, 0.0, 1.0);
        for (int c = 0; c < 4; ++c) icon.pixel(pixel.x, pixel.y)[c] = static_cast<std::uint8_t>(255 * rgba[c]);
    }
    return icon;
}

} // namespace shadelab::viewer
