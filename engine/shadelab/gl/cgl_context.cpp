// A context on macOS that needs no window. GLFW's would demand an accelerated renderer, which virtual machines lack,
// and would put each command in the Dock.

#include <shadelab/core/error.hpp>
#include <shadelab/gl/context.hpp>

#define GL_SILENCE_DEPRECATION
#include <OpenGL/OpenGL.h>
#include <dlfcn.h>

namespace shadelab::gl {
namespace {

class CglContext final : public Context {
public:
    explicit CglContext(CGLContextObj context) : context_{context} {}

    ~CglContext() override {
        if (CGLGetCurrentContext() == context_) CGLSetCurrentContext(nullptr);
        CGLDestroyContext(context_);
    }

    void makeCurrent() const override {
        if (CGLGetCurrentContext() != context_ && CGLSetCurrentContext(context_) != kCGLNoError)
            throw MachineError{"the OpenGL context cannot be made current"};
    }

    // The OpenGL framework exports every function that it has.
    [[nodiscard]] Loader loader() const override {
        return [](const char* name) { return reinterpret_cast<Function>(dlsym(RTLD_DEFAULT, name)); };
    }
    [[nodiscard]] const char* origin() const override { return "CGL"; }

private:
    CGLContextObj context_;
};

std::unique_ptr<Context> cglContext(CGLOpenGLProfile version, bool accelerated) {
    // An offline renderer is a GPU with no display attached.
    std::vector attributes{kCGLPFAOpenGLProfile, static_cast<CGLPixelFormatAttribute>(version),
                           kCGLPFAAllowOfflineRenderers};
    if (accelerated) attributes.push_back(kCGLPFAAccelerated);
    attributes.push_back(CGLPixelFormatAttribute{});
    CGLPixelFormatObj format = nullptr;
    GLint screens = 0;
    if (CGLChoosePixelFormat(attributes.data(), &format, &screens) != kCGLNoError || format == nullptr) return nullptr;
    CGLContextObj handle = nullptr;
    const CGLError error = CGLCreateContext(format, nullptr, &handle);
    CGLDestroyPixelFormat(format);
    if (error != kCGLNoError) return nullptr;
    auto context = std::make_unique<CglContext>(handle);
    context->makeCurrent();
    return context;
}

} // namespace

// The 3.2 profile means "3.2 or later", and gives the latest version that the renderer has. Loading the functions then
// checks that this is 4.1.
std::unique_ptr<Context> windowlessContext(Profile profile) {
    const CGLOpenGLProfile version =
        profile == Profile::Compatibility ? kCGLOGLPVersion_Legacy : kCGLOGLPVersion_3_2_Core;
    auto context = cglContext(version, true);
    return context ? std::move(context) : cglContext(version, false);
}

} // namespace shadelab::gl
