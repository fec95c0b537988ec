#pragma once

#include <shadelab/measure/image_difference.hpp>
#include <shadelab/render/pipeline.hpp>

#include <string>
#include <vector>

namespace shadelab::cli {

struct SheetPane {
    std::string label;
    Image picture;
    double milliseconds = 0;
    ImageDifference difference;
};

struct Sheet {
    std::string against;
    Image reference;
    std::vector<SheetPane> panes;
};

/// Draws, times and measures each pane of the scene.
Sheet measurePanes(render::Pipeline& pipeline, const Scene& scene, std::span<const Pane> panes, const Pane& against);

/// Each pane under its label, over a heat map of its difference from the reference, all on one scale.
Image drawSheet(const Sheet& sheet);

} // namespace shadelab::cli
