#pragma once

#include <shadelab/render/renderer.hpp>

namespace shadelab {

/// A scene in one mode, and how far that is from the reference. Errors are on 0..1, over red, green and blue.
struct ComparedMode {
    std::string label;
    Image picture;
    double milliseconds =
        0; ///< the time to render one frame, without compiling shaders; for `traced`, the whole render
    double rmse = 0;
    double maxError = 0;
    std::optional<double> psnr; ///< in decibels; nothing for equal pictures
    double flip = 0;            ///< the mean FLIP error, which weighs a difference as an eye does
};

struct Comparison {
    std::string against;
    Image reference;
    std::vector<ComparedMode> modes;
};

/// Draws, times and measures the scene in each mode, as `shadelab compare` does. Modes are as `--mode` takes them.
SHADELAB_API Comparison compareModes(Renderer& renderer, const Scene& scene, const std::vector<std::string>& modes,
                                     const std::string& against = "phong");

} // namespace shadelab
