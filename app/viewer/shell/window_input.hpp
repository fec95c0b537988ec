#pragma once

#include "viewer/shell/input_queue.hpp"

#include <shadelab/core/files.hpp>

#include <array>
#include <vector>

struct GLFWwindow;

namespace shadelab::viewer {

/// A key going down. Letters are lower case, as the user's layout has them; other keys are GLFW's codes.
struct KeyPress {
    int key = 0;
    bool control = false;
    bool shift = false;
};

/// What a frame has to deal with.
struct Events {
    bool any = false;
    bool closeRequested = false;
    std::vector<KeyPress> keys;
    std::vector<Path> dropped;
};

/// Receives a GLFW window's events, and passes them on to Dear ImGui and the application a frame's worth at a time.
class WindowInput {
public:
    explicit WindowInput(GLFWwindow* window);
    WindowInput(const WindowInput&) = delete;
    WindowInput& operator=(const WindowInput&) = delete;

    [[nodiscard]] bool hasEvents() const { return events_.any || !queue_.empty(); }

    /// Gives the next frame's events to ImGui, and returns those that the application handles itself.
    Events takeFrame();

    /// Call it after ImGui's backend has begun a frame, since that reads the mouse as it is now, which may be too late.
    void correctPointer();

private:
    static WindowInput& of(GLFWwindow* window);
    void sendToImGui(const InputEvent& event);

    GLFWwindow* window_;
    InputQueue queue_;
    Events events_;
    glm::vec2 pointer_{0};
    std::array<bool, 3> buttons_{};
    bool isBehind_ = false; ///< the pointer may have moved on since this frame's events
};

} // namespace shadelab::viewer
