#include <shadelab/trace/camera_rays.hpp>

namespace shadelab::trace {

CameraRays::CameraRays(const Input& input, const Vec& origin)
    : view_{input.viewpoint}, resolution_{input.resolution}, position_{view_.position - origin},
      worldFromEye_{glm::transpose(glm::dmat3{view_.eyeFromWorld})} {}

Ray CameraRays::generateRay(const glm::dvec2& filmPosition) const {
    // Eye-space x and y: at unit depth under a perspective projection, and at any depth under an orthographic one.
    const glm::dvec2 xy = (2.0 * filmPosition / glm::dvec2{resolution_} - 1.0) /
                          glm::dvec2{view_.clipFromEye[0][0], -view_.clipFromEye[1][1]};
    const Vec direction = view_.perspective ? Vec{xy, -1} : Vec{0, 0, -1};
    const Vec onNearPlane = view_.nearPlane * direction + (view_.perspective ? Vec{0} : Vec{xy, 0});
    const double length = glm::length(direction);
    return {.origin = position_ + worldFromEye_ * onNearPlane,
            .direction = worldFromEye_ * direction / length,
            .tMax = (view_.farPlane - view_.nearPlane) * length};
}

} // namespace shadelab::trace
