#pragma once

#include "viewer/widgets/ui_context.hpp"

#include <shadelab/core/files.hpp>

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

struct GLFWwindow;

namespace shadelab::viewer {

/// A key going down. Letters are lower case, as the user's layout has them; other keys are GLFW's codes.
struct KeyPress {
    int key = 0;
    bool control = false;
    bool shift = false;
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

    /// Sleeps until there is an event or the time is up.
    void waitForEvents(double seconds);

    /// Returns at once, with the events since the last call.
    Events pollEvents();

    /// False while there is nothing to draw on, as when it is minimised.
    bool beginFrame(float zoom, bool light);
    /// Returns true if the frame differs from the previous one.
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

    void installCallbacks();

    Library library_;
    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> window_;
    Events events_;
    bool justWaited_ = false; ///< a wait processes the pending events, so the next poll need not
    std::string title_;
    std::size_t frameHash_ = 0;
    UiContext ui_;
    std::pair<float, bool> style_;       ///< the scale and the theme that the fonts and the style were made for
    std::optional<glm::ivec4> windowed_; ///< its place and size, while it fills the screen
};

} // namespace shadelab::viewer
