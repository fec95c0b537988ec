#pragma once

#include "viewer/viewport/depth_map.hpp"
#include "viewer/viewport/pane_view.hpp"

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace shadelab::viewer {

/// What drawing a pane's spots needs to know of its surfaces: where each spot's axis meets one, and what they hide from
/// the camera.
///
/// Both come from depth-only passes, since the pane's own depth buffer may be multisampled or scaled down, and a traced
/// pane has none. The passes are repeated only when the geometry, the camera or a spot's axis has moved.
class SpotSurfaces {
public:
    /// Call it in every frame. It does nothing unless the pane has a new picture with a spot. `neighbor` is another
    /// pane's, whose results are taken over if they fit. Throws if the driver fails.
    void update(render::Pipeline& pipeline, const PaneView& pane, const SpotSurfaces* neighbor);

    /// While a spot is dragged, it is known what it points at. Until the next `update` after `letGo`, that point is
    /// not measured.
    void hold(std::size_t light, const glm::dvec3& aim) { held_ = {light, aim}; }
    void letGo();

    /// Null while a large model moves, when a second pass would slow the preview.
    [[nodiscard]] const DepthMap* depth() const { return depth_.get(); }

    /// How far the light's axis goes before it meets a surface, if it does.
    [[nodiscard]] std::optional<double> hitDistance(std::size_t light) const { return hits_.at(light).distance; }

    /// Counts the passes drawn, for tests.
    [[nodiscard]] std::size_t passes() const { return passes_; }

private:
    struct AxisHit {
        glm::dvec3 position{0};
        glm::dvec3 direction{0}; ///< zero if the distance is out of date
        std::optional<double> distance{};
    };

    [[nodiscard]] bool hasGeometryOf(const Scene& scene) const;
    void adoptGeometry(const Scene& scene, const SpotSurfaces* neighbor);
    void measure(render::Pipeline& pipeline, const PaneView& pane);

    std::size_t revision_ = 0; ///< of the pane's picture
    std::shared_ptr<const std::vector<Object>> objects_;
    bool ground_ = false;
    std::size_t triangles_ = 0;
    std::shared_ptr<const DepthMap> depth_;
    std::array<AxisHit, maxLights> hits_;
    std::optional<std::pair<std::size_t, glm::dvec3>> held_;
    bool isMeasured_ = true;
    std::size_t passes_ = 0;
};

} // namespace shadelab::viewer
