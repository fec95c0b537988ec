#include <shadelab/core/error.hpp>
#include <shadelab/gl/context.hpp>
#include <shadelab/gl/driver.hpp>

#include <GLFW/glfw3.h>

#include <cstdlib>

namespace shadelab::gl {
namespace {

class HiddenWindow final : public Context {
public:
    explicit HiddenWindow(GLFWwindow* window) : window_{window} { glfwMakeContextCurrent(window); }
    ~HiddenWindow() override { glfwDestroyWindow(window_); }

    void makeCurrent() const override {
        if (glfwGetCurrentContext() != window_) glfwMakeContextCurrent(window_);
        if (glfwGetCurrentContext() != window_)
            throw MachineError{"the OpenGL context cannot be made current; another thread may hold it"};
    }

    [[nodiscard]] Loader loader() const override { return glfwGetProcAddress; }
    [[nodiscard]] const char* origin() const override { return "a hidden window"; }

private:
    GLFWwindow* window_;
};

void hintContext(const ContextRequest& request) {
    glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, request.debug ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, request.robust ? GLFW_LOSE_CONTEXT_ON_RESET : GLFW_NO_ROBUSTNESS);
    if (!request.core) return;
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, request.minorVersion);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE); // required on macOS
}

} // namespace

bool startGlfw() {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
#ifdef GLFW_PLATFORM_X11 // from 3.4 on, GLFW tries Wayland first, whose library prints an error where there is none
    const bool hasWayland = std::getenv("WAYLAND_DISPLAY") != nullptr; // NOLINT(concurrency-mt-unsafe): we set none
    if (!hasWayland && glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE)
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    return glfwInit() == GLFW_TRUE;
}

GLFWwindow* createWindow(int width, int height, const char* title, Profile profile) {
    // Refusals are expected here, so they are kept from the calling program's error callback.
    const GLFWerrorfun callback = glfwSetErrorCallback(nullptr);
    GLFWwindow* window = nullptr;
    for (const ContextRequest& request : requestsFor(profile)) {
        hintContext(request);
        window = glfwCreateWindow(width, height, title, nullptr, nullptr);
        if (window != nullptr) break;
    }
    glfwSetErrorCallback(callback);
    return window;
}

// GLFW is never terminated: the calling program may be using it too.
std::unique_ptr<Context> hiddenWindowContext(Profile profile) {
    if (!startGlfw()) return nullptr;
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    GLFWwindow* window = createWindow(1, 1, "shadelab", profile);
    glfwDefaultWindowHints();
    return window != nullptr ? std::make_unique<HiddenWindow>(window) : nullptr;
}

} // namespace shadelab::gl
