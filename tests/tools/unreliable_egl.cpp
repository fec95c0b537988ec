// A libEGL that passes everything on to the system's, but acts out what only a GPU's driver does. The variable
// UNRELIABLE_EGL names a folder, in which it uses these files:
//
//     requests   gets a line for each context that is asked for, such as `4.6 robust`
//     fragile    if it exists, robust contexts are refused
//     gpu        if it exists, the renderer has another name, and each timer query gives 7.5 ms
//     resets     has a letter for each process to come: its context is lost at its first read of pixels, as guilty (g),
//                innocent (i) or for an unknown cause (u), or else never (.)

#define EGL_NO_X11
#include <glad/gl.h>

#include <EGL/egl.h>
#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <string_view>
#include <utility>

namespace {

template <class Function>
Function* systemFunction(const char* name) {
    static void* const library = dlopen(SHADELAB_SYSTEM_EGL, RTLD_NOW);
    return reinterpret_cast<Function*>(dlsym(library, name));
}

#define SYSTEM(name) systemFunction<decltype(name)>(#name)

std::filesystem::path controlFile(const char* name) {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets a variable
    const char* folder = std::getenv("UNRELIABLE_EGL");
    return std::filesystem::path{folder != nullptr ? folder : "."} / name;
}

/// Takes the first letter out of `resets`, and returns the reset status that it stands for.
GLenum takeReset() {
    std::string letters;
    std::ifstream{controlFile("resets")} >> letters;
    if (letters.empty()) return GL_NO_ERROR;
    std::ofstream{controlFile("resets")} << letters.substr(1);
    return std::map<char, GLenum>{{'g', 0x8253}, {'i', 0x8254}, {'u', 0x8255}}[letters[0]];
}

struct Fate {
    GLenum reset = takeReset();
    bool lost = false;
    bool robust = false;
};

Fate& fate() {
    static Fate ofProcess;
    return ofProcess;
}

void readPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type, void* pixels) {
    fate().lost = fate().lost || fate().reset != GL_NO_ERROR;
    if (fate().lost) return;
    const auto read = reinterpret_cast<PFNGLREADPIXELSPROC>(SYSTEM(eglGetProcAddress)("glReadPixels"));
    read(x, y, width, height, format, type, pixels);
}

GLenum getError() {
    constexpr GLenum contextLost = 0x0507;
    if (fate().lost && fate().robust) return contextLost;
    return reinterpret_cast<PFNGLGETERRORPROC>(SYSTEM(eglGetProcAddress)("glGetError"))();
}

/// A reset is reported once, as by a driver that has already recovered.
GLenum getResetStatus() {
    return fate().lost && fate().robust ? std::exchange(fate().reset, GL_NO_ERROR) : GL_NO_ERROR;
}

const GLubyte* getStringOfGpu(GLenum name) {
    if (name == GL_RENDERER) return reinterpret_cast<const GLubyte*>("Stand-in GPU");
    return reinterpret_cast<PFNGLGETSTRINGPROC>(SYSTEM(eglGetProcAddress)("glGetString"))(name);
}

void getNanosecondsOfGpu(GLuint /*query*/, GLenum /*name*/, GLuint64* result) {
    *result = 7'500'000;
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the header's are in another style
EGLContext eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext shared, const EGLint* list) {
    std::map<EGLint, EGLint> attributes;
    for (const EGLint* key = list; *key != EGL_NONE; key += 2) attributes[key[0]] = key[1];
    fate().robust = attributes[EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY] == EGL_LOSE_CONTEXT_ON_RESET;
    std::ofstream{controlFile("requests"), std::ios::app} << attributes[EGL_CONTEXT_MAJOR_VERSION] << '.'
                                                          << attributes[EGL_CONTEXT_MINOR_VERSION]
                                                          << (fate().robust ? " robust\n" : "\n");
    if (fate().robust && exists(controlFile("fragile"))) return EGL_NO_CONTEXT;
    return SYSTEM(eglCreateContext)(display, config, shared, list);
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char* name) {
    using Function = void (*)();
    const std::string_view wanted = name;
    if (wanted == "glReadPixels") return reinterpret_cast<Function>(readPixels);
    if (wanted == "glGetError") return reinterpret_cast<Function>(getError);
    if (wanted.starts_with("glGetGraphicsResetStatus")) return reinterpret_cast<Function>(getResetStatus);
    if (wanted == "glGetString" && exists(controlFile("gpu"))) return reinterpret_cast<Function>(getStringOfGpu);
    if (wanted == "glGetQueryObjectui64v" && exists(controlFile("gpu")))
        return reinterpret_cast<Function>(getNanosecondsOfGpu);
    return SYSTEM(eglGetProcAddress)(name);
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void* device, const EGLAttrib* list) {
    return SYSTEM(eglGetPlatformDisplay)(platform, device, list);
}

EGLBoolean eglInitialize(EGLDisplay display, EGLint* major, EGLint* minor) {
    return SYSTEM(eglInitialize)(display, major, minor);
}

EGLBoolean eglBindAPI(EGLenum api) {
    return SYSTEM(eglBindAPI)(api);
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context) {
    return SYSTEM(eglMakeCurrent)(display, draw, read, context);
}

EGLContext eglGetCurrentContext() {
    return SYSTEM(eglGetCurrentContext)();
}

EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext context) {
    return SYSTEM(eglDestroyContext)(display, context);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
