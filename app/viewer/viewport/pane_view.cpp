#include "viewer/viewport/pane_view.hpp"

#include "viewer/document/light_edits.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/scene/program_files.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

/// A drag often pauses and goes on, so it waits longer before the full picture holds up the window.
std::chrono::milliseconds timeToSettle(bool dragging) {
    return std::chrono::milliseconds{dragging ? 600 : 200};
}

} // namespace

void PaneView::refresh(render::Pipeline& pipeline, bool dragging) {
    const bool mayCompile = std::exchange(compiling_, false);
    try {
        if (preview_ && now_() - changed_ > timeToSettle(dragging))
            compiling_ = !draw(pipeline, drawn_, false, mayCompile);
        if (job_) refine(pipeline);
        if (isUntimed_ && !preview_) timeAgain(pipeline);
    } catch (const std::exception& error) {
        error_ = error.what();
        job_.reset();
        preview_ = isUntimed_ = false;
    }
}

void PaneView::update(render::Pipeline& pipeline, const Scene& scene, bool dragging) {
    constexpr double interactiveMilliseconds = 20; // a scene that draws faster than this needs no preview
    if (wanted_) copyLightNames(*wanted_, scene);  // renaming a light must not restart the path tracer
    if (wanted_ == scene) {
        copyLightNames(drawn_, scene);
        return refresh(pipeline, dragging);
    }
    const bool mayCompile = std::exchange(compiling_, false);
    wanted_ = scene;
    try {
        const bool slow =
            fullMilliseconds_ > interactiveMilliseconds && (dragging || now_() - changed_ < timeToSettle(dragging));
        if (!draw(pipeline, scene, slow || isRayTraced(scene.render), mayCompile)) {
            compiling_ = true;
            wanted_.reset();
            return;
        }
        drawn_ = scene;
        error_.clear();
    } catch (const Error& error) {
        error_ = error.what();
        drawn_.render.resolution = scene.render.resolution;
        draw(pipeline, drawn_, isRayTraced(drawn_.render), true);
    }
    locateCamera();
    changed_ = now_();
}

void PaneView::locateCamera() {
    bounds_ = sceneBounds(drawn_);
    viewpoint_ = viewpointOf(drawn_, bounds_, aspectOf(drawn_.render.resolution));
}

bool PaneView::draw(render::Pipeline& pipeline, const Scene& scene, bool preview, bool mayCompile) {
    job_.reset();
    samples_ = 0;
    isUntimed_ = isUntimed_ && drawsProgram(scene.render);
    warnings_.clear();
    if (isRayTraced(scene.render) && !preview) {
        job_ = std::make_unique<trace::Job>(pipeline.traceInput(scene), pipeline.traceCache);
        preview_ = false;
        refined_ = {};
        return true;
    }
    const render::DrawOptions options{
        .preview = preview, .downscale = preview ? dynamicResolution_.divisor() : 1, .mayCompile = mayCompile};
    const auto drawAndTime = [&] {
        bool drawn = false;
        const gl::DrawTime time = gl::timeDraws([&] { drawn = pipeline.draw(scene, canvas_, options); }, now_);
        if (drawn) time_ = time;
        return drawn;
    };
    // A driver may compile a shader again for another number of samples.
    const bool recompiles = compiledForOneSampleCount_ && preview != preview_;
    const render::ProgramCache& programs = pipeline.resources.programs;
    if (recompiles && !mayCompile) return false;
    const std::size_t compiles = programs.compiles();
    pipeline.warnings.clear();
    if (!drawAndTime()) return false;
    warnings_.assign(pipeline.warnings.begin(), pipeline.warnings.end());
    // A user's program is not in that cache. It is new if the previous update had to put this one off.
    const bool isNew = programs.compiles() != compiles || (mayCompile && !recompiles && drawsProgram(scene.render));
    compiledForOneSampleCount_ = isNew || (compiledForOneSampleCount_ && !recompiles);
    const bool compiled = recompiles || isNew; // the time then includes compiling
    isUntimed_ = isUntimed_ || (compiled && drawsProgram(scene.render));
    if (compiled && !preview && !isUntimed_) drawAndTime();
    if (!compiled && preview) dynamicResolution_.addFrameTime(time_.frame);
    if (!preview && !(compiled && isUntimed_)) fullMilliseconds_ = time_.frame;
    preview_ = preview;
    image_.reset();
    ++revision_;
    return true;
}

// A driver may compile a program once more for its second frame, and its author should not have to wait for that.
void PaneView::timeAgain(render::Pipeline& pipeline) {
    isUntimed_ = false;
    pipeline.draw(drawn_, canvas_);
    glFinish();
    draw(pipeline, drawn_, false, false);
}

void PaneView::refine(render::Pipeline& pipeline) {
    // Presenting takes time away from tracing, and later pictures differ less, so the interval grows.
    const std::chrono::milliseconds interval{std::min(200 + 25 * samples_, 1000)};
    if (now_() - refined_ < interval) return;
    auto latest = job_->take();
    if (!latest) return;
    pipeline.present(drawn_, latest->picture, canvas_);
    samples_ = latest->samples;
    warnings_ = std::move(latest->warnings);
    if (samples_ >= drawn_.trace.samples) job_.reset();
    refined_ = now_();
    image_.reset();
    ++revision_;
}

const Image& PaneView::image() {
    if (!image_) image_ = canvas_.picture().readImage();
    return *image_;
}

} // namespace shadelab::viewer
