#include <shadelab/core/error.hpp>
#include <shadelab/gl/context.hpp>
#include <shadelab/gl/driver.hpp>

#include <GLFW/glfw3.h>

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

} // namespace

void hintCoreProfile() {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE); // required on macOS
    glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, debugging() ? GLFW_TRUE : GLFW_FALSE);
}

// GLFW is never terminated: the calling program may be using it too.
std::unique_ptr<Context> hiddenWindowContext(Profile profile) {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
    if (glfwInit() == GLFW_FALSE) return nullptr;
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    if (profile == Profile::Core) hintCoreProfile();
    GLFWwindow* window = glfwCreateWindow(1, 1, "shadelab", nullptr, nullptr);
    glfwDefaultWindowHints();
    return window != nullptr ? std::make_unique<HiddenWindow>(window) : nullptr;
}

} // namespace shadelab::gl
