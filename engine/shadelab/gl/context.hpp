#pragma once

#include <memory>

namespace shadelab::gl {

/// `Compatibility` is the driver's default context. It is used to identify a driver that lacks OpenGL 4.1, and by the
/// tests that draw with the fixed-function pipeline.
enum class Profile { Core, Compatibility };

/// An OpenGL context without a visible window. It is initially current on the thread that created it.
class Context {
public:
    using Function = void (*)();
    using Loader = Function (*)(const char* name);

    Context() = default;
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    virtual ~Context() = default;

    /// Throws MachineError on failure.
    virtual void makeCurrent() const = 0;
    [[nodiscard]] virtual Loader loader() const = 0;
    /// How the context was created, in a few words.
    [[nodiscard]] virtual const char* origin() const = 0;
};

/// These return null if that method is not available. EGL works without a display, and GLFW works without EGL.
std::unique_ptr<Context> eglContext(Profile profile);
std::unique_ptr<Context> hiddenWindowContext(Profile profile);

/// Tries EGL, and then a hidden window. If both fail, throws a MachineError that says what the machine does offer.
std::unique_ptr<Context> makeContext(Profile profile);

/// Sets GLFW's hints so that its next window gets the OpenGL 4.1 core context that the renderer needs.
void hintCoreProfile();

} // namespace shadelab::gl
