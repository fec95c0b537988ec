#pragma once

#include <memory>

namespace shadelab::gl {

/// The second is whatever the driver offers unasked. It can name a driver that lacks 4.1, and tests draw with its
/// fixed-function pipeline.
enum class Profile { Core, Compatibility };

/// An OpenGL context with no window in sight. It starts current on the thread that made it.
class Context {
public:
    using Function = void (*)();
    using Loader = Function (*)(const char* name);

    Context() = default;
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    virtual ~Context() = default;

    /// Throws MachineError if it cannot be.
    virtual void makeCurrent() const = 0;
    [[nodiscard]] virtual Loader loader() const = 0;
    /// How it was got, in a few words.
    [[nodiscard]] virtual const char* origin() const = 0;
};

/// These give null where that way is closed. EGL needs no display, and GLFW no EGL.
std::unique_ptr<Context> eglContext(Profile profile);
std::unique_ptr<Context> hiddenWindowContext(Profile profile);

/// By the first of those ways that works. Throws a MachineError that says what the machine has instead.
std::unique_ptr<Context> makeContext(Profile profile);

/// Asks GLFW, for its next window, for the context that all our drawing needs.
void hintCoreProfile();

} // namespace shadelab::gl
