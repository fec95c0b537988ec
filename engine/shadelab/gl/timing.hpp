#pragma once

#include <chrono>
#include <functional>

namespace shadelab::gl {

using ClockFunction = std::function<std::chrono::steady_clock::time_point()>;

/// Both are in milliseconds.
struct DrawTime {
    /// The driver's work on the draws. On a GPU it is what `GL_TIME_ELAPSED` measures, which leaves out any wait for
    /// vsync or for earlier commands.
    double rendering = 0;
    /// The longer of that and the time to submit the draws, which is what limits the frame rate.
    double frame = 0;
};

/// Makes these draws, and waits until the driver has finished them.
DrawTime timeDraws(const std::function<void()>& draws, const ClockFunction& now = std::chrono::steady_clock::now);

} // namespace shadelab::gl
