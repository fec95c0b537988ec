#pragma once

#include <memory>
#include <string>
#include <vector>

struct GLFWwindow;

namespace shadelab::gl {

enum class Profile {
    Core,       ///< the latest version that the driver has, from OpenGL 4.1 on
    RobustCore, ///< the same, but with robust access and notification of resets if the driver has those
    /// The driver's default context. It is used to identify a driver that lacks OpenGL 4.1, and by the tests that draw
    /// with the fixed-function pipeline.
    Compatibility,
};

/// One attempt to create a context.
struct ContextRequest {
    bool core = true;
    int minorVersion = 1; ///< of OpenGL 4, for a core context
    bool robust = false;
    bool debug = false;
};

/// The requests to try for a profile, the best first.
std::vector<ContextRequest> requestsFor(Profile profile);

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

struct DriverNames {
    std::string renderer;
    std::string version;
    std::string vendor;

    bool operator==(const DriverNames&) const = default;
};

/// Unlike `capabilities`, this works on any version of OpenGL, and on a process's second driver.
DriverNames driverNamesOf(const Context& context);

/// These return null if that method is not available. The first needs no display: it uses EGL, or CGL on macOS.
std::unique_ptr<Context> windowlessContext(Profile profile);
std::unique_ptr<Context> hiddenWindowContext(Profile profile);

/// Tries those two in turn. If both fail, throws a MachineError that says what the machine does offer.
std::unique_ptr<Context> makeContext(Profile profile);

/// Like `glfwInit`. Returns false if there is no display.
bool startGlfw();

/// Like `glfwCreateWindow`, but sets the hints for the context itself. Returns null if the driver refuses every
/// request.
GLFWwindow* createWindow(int width, int height, const char* title, Profile profile);

} // namespace shadelab::gl
