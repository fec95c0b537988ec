#include "cli/commands.hpp"

#include <shadelab/gl/context.hpp>
#include <shadelab/gl/driver.hpp>

#include <fmt/format.h>

namespace shadelab::cli {

Status runDriver() {
    const auto context = gl::makeContext(gl::Profile::Core);
    gl::loadFunctions(context->loader());
    fmt::print("renderer  {}\nversion   {}\nvendor    {}\nthrough   {}\n", gl::text(GL_RENDERER), gl::text(GL_VERSION),
               gl::text(GL_VENDOR), context->origin());
    return Status::Done;
}

} // namespace shadelab::cli
