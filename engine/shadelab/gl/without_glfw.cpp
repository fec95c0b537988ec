// Takes the place of hidden_window.cpp in a build that has no window.

#include <shadelab/gl/context.hpp>

namespace shadelab::gl {

std::unique_ptr<Context> hiddenWindowContext(Profile /*profile*/) {
    return nullptr;
}

} // namespace shadelab::gl
