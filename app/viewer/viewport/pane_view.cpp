#include "viewer/viewport/pane_view.hpp"

#include <shadelab/core/error.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

void PaneView::update(render::Pipeline& pipeline, const Scene& scene, bool dragging) {
    const render::ProgramCache::Permission permission{pipeline.resources.programs, std::exchange(compiling_, false)};
    try {
        show(pipeline, scene, dragging);
    } catch (const render::NeedsCompiling&) {
        compiling_ = true;
    }
}

void PaneView::show(render::Pipeline& pipeline, const Scene& scene, bool dragging) {
    constexpr double interactiveMilliseconds = 20; // a scene that draws faster than this needs no preview
    // A drag often pauses and goes on, so it waits longer before the full picture holds up the window.
    const auto settleTime = std::chrono::milliseconds{dragging ? 600 : 200};
    if (wanted_ == scene) {
        try {
            if (preview_ && now_() - changed_ > settleTime) draw(pipeline, drawn_, false);
            if (job_) refine(pipeline);
        } catch (const render::NeedsCompiling&) {
            throw;
        } catch (const std::exception& error) {
            error_ = error.what();
            job_.reset();
            preview_ = false;
        }
        return;
    }
    wanted_ = scene;
    try {
        const bool slow = fullMilliseconds_ > interactiveMilliseconds && (dragging || now_() - changed_ < settleTime);
        draw(pipeline, scene, slow || scene.render.shading == Shading::Traced);
        drawn_ = scene;
        error_.clear();
    } catch (const render::NeedsCompiling&) {
        wanted_.reset();
        throw;
    } catch (const Error& error) {
        const render::ProgramCache::Permission permission{pipeline.resources.programs, true};
        error_ = error.what();
        drawn_.render.resolution = scene.render.resolution;
        draw(pipeline, drawn_, drawn_.render.shading == Shading::Traced);
    }
    changed_ = now_();
}

void PaneView::draw(render::Pipeline& pipeline, const Scene& scene, bool preview) {
    job_.reset();
    samples_ = 0;
    warnings_.clear();
    if (scene.render.shading == Shading::Traced && !preview) {
        job_ = std::make_unique<trace::Job>(pipeline.traceInput(scene), pipeline.traceCache);
        preview_ = false;
        refined_ = {};
        return;
    }
    const auto time = [&] {
        const auto start = now_();
        if (preview) {
            pipeline.preview(scene, canvas_, dynamicResolution_.divisor());
        } else {
            pipeline.draw(scene, canvas_);
        }
        glFinish();
        return std::chrono::duration<double, std::milli>(now_() - start).count();
    };
    // A driver may compile a shader again for another number of samples.
    const bool recompiles = compiledForOneKind_ && preview != preview_;
    const render::ProgramCache& programs = pipeline.resources.programs;
    if (recompiles) programs.askToCompile();
    const std::size_t compiles = programs.compiles();
    pipeline.warnings.clear();
    milliseconds_ = time();
    warnings_.assign(pipeline.warnings.begin(), pipeline.warnings.end());
    compiledForOneKind_ = programs.compiles() != compiles || (compiledForOneKind_ && !recompiles);
    const bool compiled = recompiles || programs.compiles() != compiles; // the time then includes compiling
    if (compiled && !preview) milliseconds_ = time();
    if (!compiled && preview) dynamicResolution_.addFrameTime(milliseconds_);
    if (!preview) fullMilliseconds_ = milliseconds_;
    preview_ = preview;
    image_.reset();
    ++revision_;
}

void PaneView::refine(render::Pipeline& pipeline) {
    // Presenting takes time away from tracing, and later pictures differ less, so the interval grows.
    const std::chrono::milliseconds interval{std::min(200 + 25 * samples_, 1000)};
    if (now_() - refined_ < interval) return;
    auto latest = job_->take();
    if (!latest) return;
    const render::ProgramCache::Permission permission{pipeline.resources.programs, true}; // its shaders are small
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
