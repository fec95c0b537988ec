#include <shadelab/core/error.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/context.hpp>

#include <vector>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

// The library is loaded on demand, so that a machine without it can still run the program.
#define EGL(name) (reinterpret_cast<decltype(name)*>(platform::libraryFunction("EGL", 1, #name)))

namespace shadelab::gl {
namespace {

class EglContext final : public Context {
public:
    EglContext(EGLDisplay display, EGLContext context) : display_{display}, context_{context} {}

    // The display stays initialised: EGL shares it between all contexts in the process.
    ~EglContext() override {
        if (getCurrentContext_() == context_)
            EGL(eglMakeCurrent)(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        EGL(eglDestroyContext)(display_, context_);
    }

    [[nodiscard]] bool tryMakeCurrent() const {
        if (getCurrentContext_() == context_) return true;
        EGL(eglBindAPI)(EGL_OPENGL_API);
        return EGL(eglMakeCurrent)(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE;
    }

    void makeCurrent() const override {
        if (!tryMakeCurrent())
            throw MachineError{"the OpenGL context cannot be made current; another thread may hold it"};
    }

    [[nodiscard]] Loader loader() const override { return EGL(eglGetProcAddress); }
    [[nodiscard]] const char* origin() const override { return "EGL"; }

private:
    EGLDisplay display_;
    EGLContext context_;
    decltype(&eglGetCurrentContext) getCurrentContext_ = EGL(eglGetCurrentContext);
};

EGLContext createEglContext(EGLDisplay display, const ContextRequest& request) {
    std::vector<EGLint> attributes;
    const auto addAttribute = [&](EGLint key, EGLint value) { attributes.insert(attributes.end(), {key, value}); };
    if (request.core) {
        addAttribute(EGL_CONTEXT_MAJOR_VERSION, 4);
        addAttribute(EGL_CONTEXT_MINOR_VERSION, request.minorVersion);
        addAttribute(EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT);
    }
    if (request.robust) { // without robust access, EGL does not promise the notification
        addAttribute(EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE);
        addAttribute(EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET);
    }
    if (request.debug) addAttribute(EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE);
    attributes.push_back(EGL_NONE);
    EGL(eglBindAPI)(EGL_OPENGL_API);
    return EGL(eglCreateContext)(display, nullptr, EGL_NO_CONTEXT, attributes.data());
}

std::unique_ptr<Context> contextOn(EGLenum eglPlatform, void* device, Profile profile) {
    EGLDisplay display = EGL(eglGetPlatformDisplay)(eglPlatform, device, nullptr);
    if (display == EGL_NO_DISPLAY || EGL(eglInitialize)(display, nullptr, nullptr) == EGL_FALSE) return nullptr;
    for (const ContextRequest& request : requestsFor(profile)) {
        EGLContext handle = createEglContext(display, request);
        if (handle == EGL_NO_CONTEXT) continue;
        auto context = std::make_unique<EglContext>(display, handle);
        // This fails if the calling program has a GLX context current on this thread.
        return context->tryMakeCurrent() ? std::move(context) : nullptr;
    }
    return nullptr;
}

bool hasEgl() {
    try {
        return EGL(eglGetPlatformDisplay) != nullptr;
    } catch (const MachineError&) {
        return false;
    }
}

std::vector<EGLDeviceEXT> devices() {
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(EGL(eglGetProcAddress)("eglQueryDevicesEXT"));
    constexpr EGLint maxDevices = 16;
    std::vector<EGLDeviceEXT> found(maxDevices);
    EGLint count = 0;
    if (query == nullptr || query(maxDevices, found.data(), &count) == EGL_FALSE) return {};
    found.resize(static_cast<std::size_t>(count));
    return found;
}

} // namespace

// Mesa supports the surfaceless platform. Other drivers are found by enumerating devices.
std::unique_ptr<Context> windowlessContext(Profile profile) {
    if (!hasEgl()) return nullptr;
    if (auto context = contextOn(EGL_PLATFORM_SURFACELESS_MESA, nullptr, profile)) return context;
    for (EGLDeviceEXT device : devices()) {
        if (auto context = contextOn(EGL_PLATFORM_DEVICE_EXT, device, profile)) return context;
    }
    return nullptr;
}

} // namespace shadelab::gl

#undef EGL
