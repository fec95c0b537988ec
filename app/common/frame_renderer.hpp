#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/core/image.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab::app {

/// How long work gets its pictures, whether a command or the window runs it. Every call throws once it is cancelled.
class FrameRenderer {
public:
    FrameRenderer() = default;
    FrameRenderer(const FrameRenderer&) = delete;
    FrameRenderer& operator=(const FrameRenderer&) = delete;
    virtual ~FrameRenderer() = default;

    /// These give what the functions of `render::Pipeline` with the same names give.
    virtual Image render(const Scene& scene) = 0;
    virtual FloatImage renderRadiance(const Scene& scene) = 0;

    /// Sets the part of the progress bar, within 0 to 1, that the next render fills.
    virtual void setProgressRange(double begin, double end) = 0;
};

} // namespace shadelab::app
