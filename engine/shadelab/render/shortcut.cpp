#include <shadelab/gl/driver.hpp>
#include <shadelab/render/shortcut.hpp>

// The renderer is whole without that folder.
#if __has_include(<shadelab/render/software/culling.hpp>)
#include <shadelab/render/software/culling.hpp>
#define SHADELAB_SOFTWARE_SHORTCUTS
#endif

namespace shadelab::render {

std::unique_ptr<Shortcut> shortcutForDriver() {
#ifdef SHADELAB_SOFTWARE_SHORTCUTS
    if (gl::text(GL_RENDERER).starts_with("llvmpipe")) return std::make_unique<Culling>();
#endif
    return nullptr;
}

} // namespace shadelab::render
