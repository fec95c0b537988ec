#include <shadelab/core/error.hpp>
#include <shadelab/gl/driver.hpp>

#include <fmt/format.h>

namespace shadelab::gl {

void loadFunctions(GLADloadfunc address) {
    if (gladLoadGL(address) < GLAD_MAKE_VERSION(4, 1))
        throw MachineError{"the graphics driver does not offer OpenGL 4.1"};
}

void checkErrors(std::string_view during) {
    const GLenum error = glGetError();
    if (error == GL_NO_ERROR) return;
    for (int i = 0; i < 16 && glGetError() != GL_NO_ERROR; ++i) {
    } // a lost context reports for ever
    if (error == GL_OUT_OF_MEMORY)
        throw MachineError{fmt::format("the graphics driver ran out of memory while {}", during)};
    throw MachineError{fmt::format("OpenGL error {:#06x} while {}", error, during)};
}

int integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

std::string rendererName() {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

std::vector<std::string> extensions() {
    std::vector<std::string> names(static_cast<std::size_t>(integer(GL_NUM_EXTENSIONS)));
    for (GLuint i = 0; i < names.size(); ++i) names[i] = reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, i));
    return names;
}

} // namespace shadelab::gl
