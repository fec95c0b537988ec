#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/jobs/background_task.hpp"
#include "viewer/viewport/pane_set.hpp"

#include <shadelab/render/pipeline.hpp>
#include <shadelab/render/probe.hpp>
#include <shadelab/trace/tracer.hpp>

#include <optional>
#include <vector>

namespace shadelab::viewer {

/// A point of a pane, and what the probe found there.
struct ProbedPixel {
    std::size_t pane = 0;
    glm::vec2 place{0.5F}; ///< as fractions of the picture's width and height
    render::Probe probe{};
    std::size_t revision = 0;      ///< of the pane's picture that was probed
    glm::dvec3 anchor{0};          ///< the world-space point that the probe follows as the camera moves
    std::vector<Object> objects{}; ///< as they were when it was probed
    bool hidden = false;           ///< the anchor is out of view or occluded
    bool lacksTracedLight = false; ///< the pane is traced, and `probe` so far has only the direct light
    std::optional<int> channel{};  ///< the colour channel whose factors are shown

    /// Counted from the top left of a picture of this size.
    [[nodiscard]] glm::ivec2 coordinatesIn(const glm::ivec2& size) const {
        return glm::clamp(glm::ivec2{place * glm::vec2{size}}, {0, 0}, size - 1);
    }
};

/// The pixel that the user has selected for an explanation, which is kept up to date as the scene changes.
/// In a traced pane the direct light is known at once, and the rest follows from another thread.
class PixelProbe {
public:
    PixelProbe(Workspace& workspace, render::Pipeline& pipeline, PaneSet& panes)
        : workspace_{workspace}, pipeline_{pipeline}, panes_{panes} {}

    /// Probes a point without selecting it.
    ProbedPixel probeAt(std::size_t pane, const glm::vec2& place);

    [[nodiscard]] const std::optional<ProbedPixel>& pixel() const { return pixel_; }
    void select(ProbedPixel pixel) { pixel_ = std::move(pixel); }
    void clear();

    /// A pixel must be selected for these.
    void moveToPane(std::size_t pane);
    void setChannel(int channel) { pixel_.value().channel = channel; }

    /// Call it after the panes were updated.
    void update();

    /// Whether a later `update` will add the traced light.
    [[nodiscard]] bool isTracing() const { return tracing_.has_value(); }

    /// The height of the line whose brightness is plotted, as a fraction: at the selected pixel, or else halfway.
    [[nodiscard]] float scanline() const { return pixel_ ? pixel_->place.y : 0.5F; }

private:
    using TracedLight = trace::Tracer::PixelProbe;

    /// The tracer's answer for one pixel of one scene. It does not change as the pane is refined.
    struct TracedPixel {
        Scene scene;
        glm::ivec2 coordinates;
        std::optional<TracedLight> light{};
    };

    void followAnchor();
    void addTracedLight();
    void startTracing(const Scene& scene, const glm::ivec2& coordinates);

    Workspace& workspace_;
    render::Pipeline& pipeline_;
    PaneSet& panes_;
    std::optional<ProbedPixel> pixel_;
    std::optional<TracedPixel> traced_;
    TaskRunner runner_;
    std::optional<BackgroundTask<TracedLight>> tracing_;
};

} // namespace shadelab::viewer
