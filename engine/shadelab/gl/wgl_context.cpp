#include <shadelab/gl/context.hpp>

namespace shadelab::gl {

// WGL makes a context only for a window.
std::unique_ptr<Context> windowlessContext(Profile /*profile*/) {
    return nullptr;
}

} // namespace shadelab::gl
