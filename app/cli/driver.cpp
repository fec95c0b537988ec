#include "cli/commands.hpp"

#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/context.hpp>
#include <shadelab/gl/driver.hpp>

#include <fmt/format.h>

namespace shadelab::cli {

Status runDriver() {
    const auto context = gl::makeContext(gl::Profile::Core);
    gl::loadFunctions(context->loader());
    const gl::Capabilities& driver = gl::capabilities();
    fmt::print("renderer  {}\nversion   {}\nvendor    {}\nthrough   {}\n", driver.renderer, driver.versionText,
               driver.vendor, context->origin());
    return Status::Done;
}

} // namespace shadelab::cli
