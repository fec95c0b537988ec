#pragma once

#include "viewer/shell/host.hpp"
#include "viewer/shell/window_input.hpp"
#include "viewer/widgets/ui_context.hpp"

#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace shadelab::viewer {

/// The GLFW window with its OpenGL and Dear ImGui contexts. Throws MachineError if there is no display.
class Window final : public Host {
public:
    Window();
    ~Window() override;

    void waitForEvents(double seconds) override;
    Events pollEvents() override;
    bool beginFrame(float zoom, bool light) override;
    bool endFrame() override;
    void setFullScreen(bool full) override;
    void setTitle(const std::string& title) override;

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
