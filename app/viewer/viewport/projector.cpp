#include "viewer/viewport/projector.hpp"

#include "viewer/viewport/manipulation.hpp"
#include "viewer/viewport/pane_view.hpp"

#include <shadelab/geometry/vectors.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {

Projector::Projector(const PaneView& pane, const Rect& place) : Projector{pane.bounds(), pane.viewpoint(), place} {}

double Projector::nearW() const {
    constexpr double nearFraction = 0.01; // of the view's height
    return view.perspective ? std::min(nearFraction * view.height, view.nearPlane) : 0;
}

glm::dvec4 Projector::toClip(const glm::dvec3& point) const {
    return view.clipFromEye * (view.eyeFromWorld * glm::dvec4{point, 1});
}

glm::vec2 Projector::toWindow(const glm::dvec3& point) const {
    constexpr double guardBand = 50; // keeps points far outside the picture within the precision of floats
    const glm::dvec4 clip = toClip(point);
    glm::dvec2 ndc = glm::dvec2{clip} / std::max(clip.w, nearW());
    ndc /= std::max({1.0, std::abs(ndc.x) / guardBand, std::abs(ndc.y) / guardBand});
    return picture.at({0.5 + 0.5 * ndc.x, 0.5 - 0.5 * ndc.y});
}

ViewRay Projector::rayThrough(const glm::vec2& windowPoint) const {
    const glm::dvec2 fraction = (windowPoint - picture.min) / picture.size();
    const glm::dmat3 axes = cameraAxes(view);
    const glm::dvec3 offset = axes * glm::dvec3{(2 * fraction.x - 1) / view.clipFromEye[0][0],
                                                (1 - 2 * fraction.y) / view.clipFromEye[1][1], 0};
    if (view.perspective) return {.origin = view.position, .direction = offset - axes[2]};
    return {.origin = view.position + offset, .direction = -axes[2]};
}

double Projector::depthOf(const glm::dvec3& point) const {
    return glm::dot(view.position - point, cameraAxes(view)[2]);
}

glm::dvec3 Projector::toViewer(const glm::dvec3& point) const {
    const glm::dvec3 back = cameraAxes(view)[2];
    return view.perspective ? normalizeOr(view.position - point, back) : back;
}

double Projector::pixelSizeAt(const glm::dvec3& point) const {
    return 2 * toClip(point).w / (view.clipFromEye[1][1] * picture.size().y);
}

} // namespace shadelab::viewer
