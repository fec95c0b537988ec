#include <shadelab/render/scale_warnings.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::render {

std::vector<std::string> scaleWarnings(const Frame& frame) {
    // Past this ratio of the far plane to the near one, a 24-bit depth buffer cannot tell distant surfaces apart.
    constexpr double maxDepthRatio = 1 << 24;
    // Past this ratio of the scene's radius to the view's height, a few texels of a shadow map fill the picture.
    constexpr double maxWidthRatio = 200;

    std::vector<std::string> warnings;
    const Viewpoint& view = frame.viewpoint;
    if (view.perspective && view.farPlane > maxDepthRatio * view.nearPlane) {
        warnings.emplace_back("the scene is too deep for the depth buffer, so far surfaces may be missing; set "
                              "camera.near or camera.far");
    }
    if (frame.bounds.radius() <= maxWidthRatio * view.height) return warnings;
    const auto warn = [&](std::string_view consequence) {
        warnings.push_back(fmt::format("the scene is far wider than the view, so {}", consequence));
    };
    const RenderSettings& render = frame.scene.render;
    if (render.shadows) warn("shadow maps are too coarse to show its shadows; the shading 'traced' has exact ones");
    if (render.occlusion && !render.occlusionRadius)
        warn("the default render.occlusion_radius is too large to show any detail; set a smaller one");
    if (std::ranges::count(frame.batches, RenderQueue::Glass, &Batch::queue) > 0)
        warn("what is seen through glass is only roughly placed; the shading 'traced' is exact");
    return warnings;
}

} // namespace shadelab::render
