#include <shadelab/scene/view_volume.hpp>

#include <algorithm>
#include <vector>

namespace shadelab {
namespace {

constexpr int sidePlaneCount = 4;

/// The distance from a side plane, up to a factor, and positive on the inside. Planes 0 to 3 are the left, right,
/// bottom and top.
double signedPlaneDistance(const ViewVolume& volume, int plane, const glm::dvec3& point) {
    const int axis = plane / 2;
    return volume.halfSize[axis] - volume.slope[axis] * point.z + (plane % 2 == 0 ? point[axis] : -point[axis]);
}

/// Clips a polygon against one plane (Sutherland and Hodgman, 1974).
std::vector<glm::dvec3> clipToPlane(const std::vector<glm::dvec3>& polygon, const ViewVolume& volume, int plane) {
    std::vector<glm::dvec3> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const glm::dvec3& next = polygon[(i + 1) % polygon.size()];
        const double startDistance = signedPlaneDistance(volume, plane, polygon[i]);
        const double endDistance = signedPlaneDistance(volume, plane, next);
        if (startDistance >= 0) kept.push_back(polygon[i]);
        if ((startDistance >= 0) != (endDistance >= 0))
            kept.push_back(glm::mix(polygon[i], next, startDistance / (startDistance - endDistance)));
    }
    return kept;
}

} // namespace

DepthRange visibleDepths(const ViewVolume& volume, const Bounds& box, const glm::dmat4& eyeFromBox) {
    std::array<glm::dvec3, 8> corners = box.corners();
    for (glm::dvec3& corner : corners) corner = eyeFromBox * glm::dvec4{corner, 1};
    bool whollyInside = true;
    for (int plane = 0; plane < sidePlaneCount; ++plane) {
        const auto insideCount = std::ranges::count_if(
            corners, [&](const glm::dvec3& p) { return signedPlaneDistance(volume, plane, p) >= 0; });
        if (insideCount == 0) return {};
        whollyInside = whollyInside && insideCount == std::ssize(corners);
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
        for (int plane = 0; plane < sidePlaneCount; ++plane) polygon = clipToPlane(polygon, volume, plane);
        for (const glm::dvec3& point : polygon) range.add(-point.z);
    }
    return range;
}

} // namespace shadelab
