#include <shadelab/core/error.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/context.hpp>
#include <shadelab/gl/driver.hpp>

#include <fmt/format.h>

namespace shadelab::gl {
namespace {

std::unique_ptr<Context> anyContext(Profile profile) {
    auto context = windowlessContext(profile);
    return context ? std::move(context) : hiddenWindowContext(profile);
}

} // namespace

// Mesa gives its latest version whichever is asked for, but NVIDIA gives exactly that one. Debugging and robustness are
// optional, since softpipe refuses the first and macOS has neither.
std::vector<ContextRequest> requestsFor(Profile profile) {
    constexpr int latestMinorVersion = 6;
    const bool core = profile != Profile::Compatibility;
    std::vector<ContextRequest> requests;
    for (int minor = core ? latestMinorVersion : 1; minor >= 1; --minor) {
        for (const bool robust : {true, false}) {
            if (robust && profile != Profile::RobustCore) continue;
            if (debugging()) requests.push_back({.core = core, .minorVersion = minor, .robust = robust, .debug = true});
            requests.push_back({.core = core, .minorVersion = minor, .robust = robust});
        }
    }
    return requests;
}

DriverNames driverNamesOf(const Context& context) {
    context.makeCurrent();
    const auto getString = reinterpret_cast<PFNGLGETSTRINGPROC>(context.loader()("glGetString"));
    const auto text = [&](GLenum name) { return std::string{reinterpret_cast<const char*>(getString(name))}; };
    return {.renderer = text(GL_RENDERER), .version = text(GL_VERSION), .vendor = text(GL_VENDOR)};
}

std::unique_ptr<Context> makeContext(Profile profile) {
    if (auto context = anyContext(profile)) return context;
    std::string found = "this machine gives no OpenGL context";
    if (const auto fallback = anyContext(Profile::Compatibility)) {
        const DriverNames names = driverNamesOf(*fallback);
        found = fmt::format("the graphics driver, {}, offers only OpenGL {}", names.renderer, names.version);
    }
    throw MachineError{fmt::format("{}. shadelab needs OpenGL 4.1. {}", found, platform::adviceOnOpenGl())};
}

} // namespace shadelab::gl
