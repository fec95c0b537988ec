#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/egl_context.hpp>
#include <shadelab/gl/offscreen_context.hpp>

namespace shadelab {

OffscreenContext::OffscreenContext() : context_{std::make_unique<gl::EglContext>(gl::Profile::Core)} {
    gl::loadFunctions(gl::EglContext::functionAddress);
}

OffscreenContext::~OffscreenContext() = default;

void OffscreenContext::makeCurrent() const {
    context_->makeCurrent();
}

} // namespace shadelab
