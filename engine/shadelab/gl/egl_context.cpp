#include <shadelab/core/error.hpp>
#include <shadelab/gl/egl_context.hpp>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <vector>

namespace shadelab::gl {
namespace {

EGLContext contextOn(EGLDisplay display, Profile profile) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return nullptr;
    eglBindAPI(EGL_OPENGL_API);
    const std::array<EGLint, 7> core{
        EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 1, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    return eglCreateContext(display, nullptr, EGL_NO_CONTEXT, profile == Profile::Core ? core.data() : nullptr);
}

std::vector<EGLDeviceEXT> devices() {
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    std::array<EGLDeviceEXT, 16> found{};
    EGLint count = 0;
    if (query == nullptr || query(found.size(), found.data(), &count) == EGL_FALSE) return {};
    return {found.begin(), found.begin() + count};
}

} // namespace

EglContext::EglContext(Profile profile)
    : display_{eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr)},
      context_{contextOn(display_, profile)} {
    // Mesa answers on the surfaceless platform; other drivers list devices.
    for (EGLDeviceEXT device : context_ == nullptr ? devices() : std::vector<EGLDeviceEXT>{}) {
        display_ = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr);
        context_ = contextOn(display_, profile);
        if (context_ != nullptr) break;
    }
    if (context_ == nullptr) {
        throw MachineError{
            "this machine gives no OpenGL 4.1 context through EGL. With no GPU, Mesa's software driver does: "
            "on Debian, install libegl-mesa0 and libgl1-mesa-dri"};
    }
    makeCurrent();
}

// The display stays initialised: EGL shares it between all contexts in the process.
EglContext::~EglContext() {
    if (eglGetCurrentContext() == context_) eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
}

void EglContext::makeCurrent() const {
    if (eglGetCurrentContext() == context_) return;
    eglBindAPI(EGL_OPENGL_API);
    if (eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_FALSE) {
        throw MachineError{"the OpenGL context cannot be made current; another thread may hold it"};
    }
}

EglContext::Function EglContext::functionAddress(const char* name) {
    return eglGetProcAddress(name);
}

} // namespace shadelab::gl
