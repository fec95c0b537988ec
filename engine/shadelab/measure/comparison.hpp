#pragma once

#include <shadelab/render/renderer.hpp>

namespace shadelab {

/// A scene rendered in one mode, with its errors against the reference. Errors are on a scale of 0 to 1, over red,
/// green and blue.
struct ComparedMode {
    std::string label;
    Image picture;
    /// The time to render one frame, without compiling shaders. For `traced`, it is the time of the whole render.
    double milliseconds = 0;
    double rmse = 0;
    double maxError = 0;
    std::optional<double> psnr; ///< in decibels; nothing for equal pictures
    double flip = 0;            ///< the mean FLIP error, a measure of perceived difference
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
