#pragma once

#include <shadelab/measure/comparison.hpp>
#include <shadelab/measure/render_function.hpp>

#include <functional>
#include <span>

namespace shadelab {

/// `compareModes` for any panes, in the current context.
Comparison comparePanes(render::Pipeline& pipeline, const Scene& scene, std::span<const Pane> panes,
                        const Pane& against);

/// Measures the milliseconds that one frame of a rasterised scene takes.
using FrameTimer = std::function<double(const Scene&)>;

/// The same with the rendering left to the caller, so that it can run on a thread that has no context.
Comparison comparePanes(const RenderFunction& draw, const FrameTimer& timeFrame, const Scene& scene,
                        std::span<const Pane> panes, const Pane& against);

} // namespace shadelab
