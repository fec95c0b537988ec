#pragma once

#include <shadelab/render/draw_context.hpp>

#include <optional>
#include <vector>

namespace shadelab::viewer {

/// The depth of a scene's nearest surfaces from one point of view, read back from the GPU. Glass and blended surfaces
/// count as solid.
class DepthMap {
public:
    /// Draws the depth of the context's frame. It changes the context's view.
    DepthMap(render::DrawContext& context, const glm::dmat4& eyeFromWorld, const glm::dmat4& clipFromEye,
             const glm::ivec2& size);

    [[nodiscard]] bool isSeenFrom(const Viewpoint& view) const {
        return view.eyeFromWorld == eyeFromWorld_ && view.clipFromEye == clipFromEye_;
    }

    /// The distance along the view's axis to the surface at a place, which is in fractions of the width and height
    /// from the top left. Nothing if there is no surface.
    [[nodiscard]] std::optional<double> depthAt(const glm::dvec2& place) const;

    /// Whether a world-space point lies behind a surface. A point on a surface does not.
    [[nodiscard]] bool hides(const glm::dvec3& point) const;

private:
    [[nodiscard]] double texelDepth(const glm::ivec2& texel) const;

    glm::dmat4 eyeFromWorld_;
    glm::dmat4 clipFromEye_;
    glm::ivec2 size_;
    std::vector<float> texels_; ///< as the depth buffer has them, with the bottom row first
};

} // namespace shadelab::viewer
