#pragma once

#include "viewer/shell/window_input.hpp"

#include <string>

namespace shadelab::viewer {

/// What the application runs in. It has made an OpenGL context and a Dear ImGui context current. The window is one, and
/// tests and benchmarks have one that needs no display.
class Host {
public:
    Host() = default;
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;
    virtual ~Host() = default;

    /// Sleeps until there is an event or the time is up.
    virtual void waitForEvents(double seconds) = 0;

    /// Returns at once, with the events for the next frame.
    virtual Events pollEvents() = 0;

    /// False while there is nothing to draw on, as when a window is minimised.
    virtual bool beginFrame(float zoom, bool light) = 0;
    /// Returns true if the frame differs from the previous one.
    virtual bool endFrame() = 0;

    virtual void setFullScreen(bool full) = 0;
    virtual void setTitle(const std::string& title) = 0;
};

} // namespace shadelab::viewer
