#include "viewer/viewport/pane_view.hpp"

#include <shadelab/core/error.hpp>

#include <utility>

namespace shadelab::viewer {

void PaneView::update(render::Pipeline& pipeline, const Scene& scene, bool dragging) {
    const render::ProgramCache::Permission permission{pipeline.painter.programs, std::exchange(compiling_, false)};
    try {
        show(pipeline, scene, dragging);
    } catch (const render::NeedsCompiling&) {
        compiling_ = true;
    }
}

void PaneView::show(render::Pipeline& pipeline, const Scene& scene, bool dragging) {
    constexpr double fluidMilliseconds = 20;
    const auto rest = std::chrono::milliseconds{dragging ? 600 : 200};
    if (wanted_ == scene) {
        try {
            if (preview_ && now_() - changed_ > rest) draw(pipeline, drawn_, false);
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
        const bool slow = fullMilliseconds_ > fluidMilliseconds && (dragging || now_() - changed_ < rest);
        draw(pipeline, scene, slow || scene.render.shading == Shading::Traced);
        drawn_ = scene;
        error_.clear();
    } catch (const render::NeedsCompiling&) {
        wanted_.reset();
        throw;
    } catch (const Error& error) {
        const render::ProgramCache::Permission permission{pipeline.painter.programs, true};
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
        preview ? pipeline.preview(scene, canvas_, dynamicResolution_.divisor()) : pipeline.draw(scene, canvas_);
        glFinish();
        return std::chrono::duration<double, std::milli>(now_() - start).count();
    };
    // A driver may compile a shader again for another number of samples.
    const bool recompiles = compiledForOneKind_ && preview != preview_;
    const render::ProgramCache& programs = pipeline.painter.programs;
    if (recompiles) programs.askToCompile();
    const std::size_t compiles = programs.compiles();
    pipeline.warnings.clear();
    milliseconds_ = time();
    warnings_.assign(pipeline.warnings.begin(), pipeline.warnings.end());
    compiledForOneKind_ = programs.compiles() != compiles || (compiledForOneKind_ && !recompiles);
    const bool compiled = recompiles || programs.compiles() != compiles; // which is not drawing
    if (compiled && !preview) milliseconds_ = time();
    if (!compiled && preview) dynamicResolution_.addFrameTime(milliseconds_);
    if (!preview) fullMilliseconds_ = milliseconds_;
    preview_ = preview;
    image_.reset();
    ++revision_;
}

void PaneView::refine(render::Pipeline& pipeline) {
    // Showing a picture takes time from tracing, and the later ones differ less.
    if (now_() - refined_ < std::chrono::milliseconds{std::min(200 + 25 * samples_, 1000)}) return;
    auto news = job_->take();
    if (!news) return;
    const render::ProgramCache::Permission permission{pipeline.painter.programs, true}; // its shaders are small
    pipeline.present(drawn_, news->picture, canvas_);
    samples_ = news->samples;
    warnings_ = std::move(news->warnings);
    if (samples_ >= drawn_.trace.samples) job_.reset();
    refined_ = now_();
    image_.reset();
    ++revision_;
}

const Image& PaneView::image() {
    return image_ ? *image_ : image_.emplace(canvas_.picture().readImage());
}

} // namespace shadelab::viewer
