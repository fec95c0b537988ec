#pragma once

#include <shadelab/core/progress.hpp>

#include <stop_token>

namespace shadelab::trace {

/// The window waits for a tracer that it cancels, so every loop that grows with the scene or the picture calls this.
/// It costs one atomic load.
inline void throwIfStopped(const std::stop_token& stop) {
    if (stop.stop_requested()) [[unlikely]]
        throw Cancelled{};
}

} // namespace shadelab::trace
