#include <shadelab/gl/context.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/offscreen_context.hpp>

namespace shadelab {

OffscreenContext::OffscreenContext() : context_{gl::makeContext(gl::Profile::Core)} {
    gl::loadFunctions(context_->loader());
}

OffscreenContext::~OffscreenContext() = default;

void OffscreenContext::makeCurrent() const {
    context_->makeCurrent();
}

} // namespace shadelab
