#include <shadelab/gl/capabilities.hpp>
#include <shadelab/render/culler.hpp>

// The renderer also builds without the software folder.
#if __has_include(<shadelab/render/software/software_culler.hpp>)
#include <shadelab/render/software/software_culler.hpp>
#define SHADELAB_SOFTWARE_CULLER
#endif

namespace shadelab::render {

std::unique_ptr<Culler> cullerForDriver() {
#ifdef SHADELAB_SOFTWARE_CULLER
    if (gl::capabilities().isLlvmpipe) return std::make_unique<SoftwareCuller>();
#endif
    return nullptr;
}

} // namespace shadelab::render
