#include "cli/commands.hpp"

#include <shadelab/gl/context.hpp>

#include <fmt/format.h>

namespace shadelab::cli {
namespace {

gl::DriverNames printOffscreenDriver() {
    const auto context = gl::makeContext(gl::Profile::Core);
    gl::DriverNames names = gl::driverNamesOf(*context);
    fmt::print("renderer  {}\nversion   {}\nvendor    {}\nthrough   {}\n", names.renderer, names.version, names.vendor,
               context->origin());
    return names;
}

} // namespace

// A window gets its context from the display, which may be on another GPU, or on another machine.
Status runDriver() {
    const gl::DriverNames offscreen = printOffscreenDriver();
    if (const auto window = gl::hiddenWindowContext(gl::Profile::Core)) {
        const gl::DriverNames names = gl::driverNamesOf(*window);
        if (names != offscreen) fmt::print("window    {}, OpenGL {}\n", names.renderer, names.version);
    } else if (const auto older = gl::hiddenWindowContext(gl::Profile::Compatibility)) {
        const gl::DriverNames names = gl::driverNamesOf(*older);
        fmt::print("window    {}, OpenGL {}, which is too old for it\n", names.renderer, names.version);
    }
    return Status::Done;
}

} // namespace shadelab::cli
