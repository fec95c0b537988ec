#include <shadelab/scene/view_volume.hpp>

#include <algorithm>
#include <vector>

namespace shadelab {
namespace {

/// Positive on the inner side of the volume's left, right, bottom or top plane.
double insideOf(const ViewVolume& volume, int plane, const glm::dvec3& point) {
    const int axis = plane / 2;
    return volume.halfSize[axis] - volume.slope[axis] * point.z + (plane % 2 == 0 ? point[axis] : -point[axis]);
}

/// One step of Sutherland and Hodgman's clipping (1974).
std::vector<glm::dvec3> clipped(const std::vector<glm::dvec3>& polygon, const ViewVolume& volume, int plane) {
    std::vector<glm::dvec3> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const glm::dvec3& next = polygon[(i + 1) % polygon.size()];
        const double here = insideOf(volume, plane, polygon[i]);
        const double there = insideOf(volume, plane, next);
        if (here >= 0) kept.push_back(polygon[i]);
        if ((here >= 0) != (there >= 0)) kept.push_back(glm::mix(polygon[i], next, here / (here - there)));
    }
    return kept;
}

} // namespace

DepthRange visibleDepths(const ViewVolume& volume, const Bounds& box, const glm::dmat4& eyeFromBox) {
    std::array<glm::dvec3, 8> corners = box.corners();
    for (glm::dvec3& corner : corners) corner = eyeFromBox * glm::dvec4{corner, 1};
    bool whollyInside = true;
    for (int plane = 0; plane < 4; ++plane) {
        const auto inside =
            std::ranges::count_if(corners, [&](const glm::dvec3& p) { return insideOf(volume, plane, p) >= 0; });
        if (inside == 0) return {};
        whollyInside = whollyInside && inside == 8;
    }
    DepthRange range;
    if (whollyInside) {
        for (const glm::dvec3& corner : corners) range.add(-corner.z);
        return range;
    }
    constexpr std::array<std::array<std::size_t, 4>, 6> faces{
        {{0, 2, 6, 4}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 1, 3, 2}, {4, 5, 7, 6}}};
    for (const auto& [a, b, c, d] : faces) {
        std::vector<glm::dvec3> polygon{corners[a], corners[b], corners[c], corners[d]};
        for (int plane = 0; plane < 4; ++plane) polygon = clipped(polygon, volume, plane);
        for (const glm::dvec3& point : polygon) range.add(-point.z);
    }
    return range;
}

} // namespace shadelab
