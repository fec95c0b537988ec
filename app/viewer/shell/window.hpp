#pragma once

#include "viewer/widgets/ui_context.hpp"

#include <shadelab/core/files.hpp>

#include <memory>
#include <vector>

struct GLFWwindow;

namespace shadelab::viewer {

/// A key going down. Letters are lower case, as the user's layout has them; other keys are GLFW's codes.
struct KeyPress {
    int key;
    bool control;
    bool shift;
};

/// What has happened since the last frame. Keys are queued, so that none is lost during a slow one.
struct Events {
    bool any = false;
    bool closeRequested = false;
    std::vector<KeyPress> keys;
    std::vector<Path> dropped;
};

/// The GLFW window with its OpenGL and Dear ImGui contexts. Throws MachineError if there is no display.
class Window {
public:
    Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    /// Sleeps until something happens or the time is up.
    Events wait(double seconds);

    /// False while there is nothing to draw on, as when it is minimised.
    bool beginFrame(float zoom, bool light);
    /// True if the interface looks other than in the last frame.
    bool endFrame();

    void setFullScreen(bool full);
    void setTitle(const std::string& title);

private:
    struct Library {
        Library();
        Library(const Library&) = delete;
        Library& operator=(const Library&) = delete;
        ~Library();
    };

    void listen();

    Library library_;
    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> window_;
    Events events_;
    std::string title_;
    std::size_t drawn_ = 0;
    UiContext ui_;
    std::pair<float, bool> look_;
    std::optional<glm::ivec4> windowed_; ///< its place and size, while it fills the screen
};

} // namespace shadelab::viewer
