#pragma once

#include <glm/glm.hpp>

#include <array>
#include <limits>

namespace shadelab {

/// An axis-aligned box; empty until a point is added.
struct Bounds {
    glm::dvec3 min{std::numeric_limits<double>::max()};
    glm::dvec3 max{std::numeric_limits<double>::lowest()};

    void add(const glm::dvec3& point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }

    void add(const Bounds& other, const glm::dmat4& transform) {
        if (other.empty()) return;
        for (const glm::dvec3& corner : other.corners()) add(transform * glm::dvec4{corner, 1});
    }

    [[nodiscard]] bool empty() const { return min.x > max.x; }
    [[nodiscard]] glm::dvec3 center() const { return empty() ? glm::dvec3{0} : (min + max) / 2.0; }
    [[nodiscard]] glm::dvec3 size() const { return empty() ? glm::dvec3{0} : max - min; }

    /// The radius of the sphere around the box. It is 1 if the box has no size, so it is always safe to divide by.
    [[nodiscard]] double radius() const {
        const double half = glm::length(size()) / 2;
        return half > 0 ? half : 1;
    }

    [[nodiscard]] std::array<glm::dvec3, 8> corners() const {
        std::array<glm::dvec3, 8> all{};
        for (unsigned i = 0; i < 8; ++i) all[i] = glm::mix(min, max, glm::bvec3{i & 1U, i & 2U, i & 4U});
        return all;
    }

    bool operator==(const Bounds&) const = default;
};

} // namespace shadelab
