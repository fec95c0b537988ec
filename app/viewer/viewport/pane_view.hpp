#pragma once

#include "viewer/viewport/dynamic_resolution.hpp"

#include <shadelab/gl/timing.hpp>
#include <shadelab/render/pipeline.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/trace/job.hpp>

#include <chrono>
#include <functional>
#include <memory>
#include <optional>

namespace shadelab::viewer {

/// One pane's picture, which is redrawn only when its scene changes. While a slow scene keeps changing, the picture is
/// a preview, and full quality follows after a pause. A traced scene has a rasterised preview, and is then refined on
/// other threads.
class PaneView {
public:
    using Clock = std::chrono::steady_clock;

    PaneView() = default;
    /// What it draws depends on how long things take, so a test brings its own clock.
    explicit PaneView(gl::ClockFunction now) : now_{std::move(now)} {}

    /// If the scene cannot be drawn, the last good picture stays and `error` says why.
    void update(render::Pipeline& pipeline, const Scene& scene, bool dragging);

    /// False if the last scene that `update` was given has still to be drawn.
    [[nodiscard]] bool hasTakenScene() const { return wanted_.has_value(); }

    /// What `update` does if the scene is as it was, without the cost of finding that out.
    void refresh(render::Pipeline& pipeline, bool dragging);

    /// Frees the picture of a pane that is not shown.
    void clear() { *this = PaneView{now_}; }

    [[nodiscard]] bool hasPicture() const { return revision_ > 0; }
    [[nodiscard]] bool isPreview() const { return preview_; }
    /// The next update will compile shaders, which can take seconds.
    [[nodiscard]] bool isCompiling() const { return compiling_; }
    [[nodiscard]] bool isTracing() const { return job_ != nullptr; }

    /// Samples per pixel of a traced picture; 0 while its rasterised preview is shown.
    [[nodiscard]] int samples() const { return samples_; }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
    [[nodiscard]] const Scene& scene() const { return drawn_; }
    /// Those of `scene()`, kept so that overlays need not loop over its objects.
    [[nodiscard]] const Bounds& bounds() const { return bounds_; }
    [[nodiscard]] const Viewpoint& viewpoint() const { return viewpoint_; }
    [[nodiscard]] GLuint texture() const { return canvas_.picture().color(); }
    [[nodiscard]] double milliseconds() const { return time_.rendering; }
    [[nodiscard]] const std::string& error() const { return error_; }

    /// Counts the pictures drawn, so that anything derived from one can tell when it is stale.
    [[nodiscard]] std::size_t revision() const { return revision_; }

    /// Read back on first use.
    const Image& image();

private:
    /// Returns false if it has drawn nothing, because it would have to compile and may not.
    bool draw(render::Pipeline& pipeline, const Scene& scene, bool preview, bool mayCompile);
    void locateCamera();
    void timeAgain(render::Pipeline& pipeline);
    void refine(render::Pipeline& pipeline);

    gl::ClockFunction now_ = Clock::now;
    render::Canvas canvas_;
    std::unique_ptr<trace::Job> job_;
    int samples_ = 0;
    std::vector<std::string> warnings_;
    Clock::time_point refined_;
    std::optional<Scene> wanted_;
    Scene drawn_;
    Bounds bounds_;
    Viewpoint viewpoint_{};
    std::optional<Image> image_;
    std::string error_;
    Clock::time_point changed_;
    gl::DrawTime time_;
    double fullMilliseconds_ = 0;
    std::size_t revision_ = 0;
    DynamicResolution dynamicResolution_;
    bool preview_ = false;
    bool compiling_ = false;
    bool isUntimed_ = false;                 ///< a program's frame time may still include compiling
    bool compiledForOneSampleCount_ = false; ///< the latest shaders have drawn only previews, or only full pictures
};

} // namespace shadelab::viewer
