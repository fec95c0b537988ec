#include <shadelab/core/error.hpp>
#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/driver.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace shadelab::gl {
namespace {

// Only API errors abort. A shader that fails to compile is its author's error, and has a different debug source.
void GLAD_API_PTR stopAtError(GLenum source, GLenum type, GLuint, GLenum, GLsizei, const GLchar* message, const void*) {
    if (source != GL_DEBUG_SOURCE_API || (type != GL_DEBUG_TYPE_ERROR && type != GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR))
        return;
    static_cast<void>(std::fprintf(stderr, "OpenGL: %s\n", message));
    std::abort();
}

} // namespace

bool debugging() {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): shadelab sets no environment variable
    return std::getenv("SHADELAB_TEST_GL_DEBUG") != nullptr;
}

void loadFunctions(GLADloadfunc address) {
    if (gladLoadGL(address) < GLAD_MAKE_VERSION(4, 1))
        throw MachineError{"the graphics driver does not offer OpenGL 4.1"};
    if (debugging() && GLAD_GL_KHR_debug != 0) {
        glEnable(GL_DEBUG_OUTPUT);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageCallback(stopAtError, nullptr);
    }
}

void checkErrors(std::string_view during) {
    const GLenum error = glGetError();
    if (error == GL_NO_ERROR) return;
    constexpr int maxErrorFlags = 16; // clearing them needs a bound, because a lost context reports errors for ever
    for (int i = 0; i < maxErrorFlags; ++i) {
        if (glGetError() == GL_NO_ERROR) break;
    }
    if (error == GL_OUT_OF_MEMORY)
        throw MachineError{fmt::format("the graphics driver ran out of memory while {}", during)};
    throw MachineError{fmt::format("OpenGL error {:#06x} while {}", error, during)};
}

void requireSize(int width, int height, std::string_view what) {
    const int maxSize = capabilities().maxTextureSize;
    if (std::max(width, height) <= maxSize) return;
    throw MachineError{
        fmt::format("{} of {}x{} is past this driver's limit of {} a side", what, width, height, maxSize)};
}

} // namespace shadelab::gl
