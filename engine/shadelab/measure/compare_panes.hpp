#pragma once

#include <shadelab/measure/comparison.hpp>

#include <span>

namespace shadelab {

/// `compareModes` for any panes, in the current context.
Comparison comparePanes(render::Pipeline& pipeline, const Scene& scene, std::span<const Pane> panes,
                        const Pane& against);

} // namespace shadelab
