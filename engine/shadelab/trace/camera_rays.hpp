#pragma once

#include <shadelab/trace/geometry/ray.hpp>
#include <shadelab/trace/input.hpp>

namespace shadelab::trace {

/// Generates the rays of the same perspective or orthographic camera that the rasteriser uses.
class CameraRays {
public:
    /// `origin` is that of render space.
    CameraRays(const Input& input, const Vec& origin);

    /// The ray from the near plane to the far plane. The film position is in pixels, from the top left corner.
    [[nodiscard]] Ray generateRay(const glm::dvec2& filmPosition) const;

private:
    Viewpoint view_;
    glm::ivec2 resolution_;
    Vec position_; ///< in render space
    glm::dmat3 worldFromEye_;
};

} // namespace shadelab::trace
