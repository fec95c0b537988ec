#include "viewer/pane_view.hpp"

#include <shadelab/core/error.hpp>

namespace shadelab::viewer {

void PaneView::update(render::Pipeline& pipeline, const Scene& scene, bool held) {
    constexpr double fluidMilliseconds = 20;
    const auto rest = std::chrono::milliseconds{held ? 600 : 200};
    if (wanted_ == scene) {
        if (rough_ && Clock::now() - changed_ > rest) draw(pipeline, drawn_, false);
        return;
    }
    wanted_ = scene;
    try {
        draw(pipeline, scene, fullMilliseconds_ > fluidMilliseconds && (held || Clock::now() - changed_ < rest));
        drawn_ = scene;
        error_.clear();
    } catch (const Error& error) {
        error_ = error.what();
        drawn_.render.resolution = scene.render.resolution;
        draw(pipeline, drawn_, false);
    }
    changed_ = Clock::now();
}

void PaneView::draw(render::Pipeline& pipeline, const Scene& scene, bool rough) {
    const auto time = [&] {
        const auto start = Clock::now();
        rough ? pipeline.preview(scene, canvas_) : pipeline.draw(scene, canvas_);
        glFinish();
        return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
    };
    const std::size_t compiles = pipeline.painter.programs.compiles();
    milliseconds_ = time();
    if (pipeline.painter.programs.compiles() != compiles && !rough) milliseconds_ = time(); // compiling is not drawing
    if (!rough) fullMilliseconds_ = milliseconds_;
    rough_ = rough;
    image_.reset();
    ++pictures_;
}

const Image& PaneView::image() {
    return image_ ? *image_ : image_.emplace(canvas_.picture().readImage());
}

} // namespace shadelab::viewer
