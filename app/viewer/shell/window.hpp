#pragma once

#include "viewer/shell/window_input.hpp"
#include "viewer/widgets/ui_context.hpp"

#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace shadelab::viewer {

/// The GLFW window with its OpenGL and Dear ImGui contexts. Throws MachineError if there is no display.
class Window {
public:
    Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    /// Sleeps until there is an event or the time is up.
    void waitForEvents(double seconds);

    /// Returns at once, with the events for the next frame.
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

    Library library_;
    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> window_;
    WindowInput input_{window_.get()};
    bool justWaited_ = false; ///< a wait processes the pending events, so the next poll need not
    std::string title_;
    std::size_t frameHash_ = 0;
    UiContext ui_;
    std::pair<float, bool> style_;       ///< the scale and the theme that the fonts and the style were made for
    std::optional<glm::ivec4> windowed_; ///< its place and size, while it fills the screen
};

} // namespace shadelab::viewer
