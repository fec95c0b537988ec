#include <shadelab/core/error.hpp>
#include <shadelab/gl/program.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <glm/gtc/type_ptr.hpp>

namespace shadelab::gl {
namespace {

std::string logOf(GLuint name, PFNGLGETSHADERINFOLOGPROC get) {
    std::string log(1U << 16U, '\0');
    GLsizei length = 0;
    get(name, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(static_cast<std::size_t>(length));
    return log;
}

} // namespace

// Delegating makes the destructor run if this throws.
Program::Program(const glsl::ShaderText& vertex, const glsl::ShaderText& fragment) : Program{} {
    attach(GL_VERTEX_SHADER, vertex);
    attach(GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(name_);
    GLint linked = 0;
    glGetProgramiv(name_, GL_LINK_STATUS, &linked);
    if (linked == 0) throw InputError{fragment.translateLog(logOf(name_, glGetProgramInfoLog))};
}

void Program::attach(GLenum stage, const glsl::ShaderText& source) const {
    const GLuint shader = glCreateShader(stage);
    const char* text = source.text.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(name_, shader);
    glDeleteShader(shader); // it lives on until the program goes
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == 0) throw InputError{source.translateLog(logOf(shader, glGetShaderInfoLog))};
}

void Program::bindBlock(const char* block, GLuint binding) const {
    const GLuint index = glGetUniformBlockIndex(name_, block);
    if (index != GL_INVALID_INDEX) glUniformBlockBinding(name_, index, binding);
}

void Program::set(const char* uniform, int value) const {
    glUniform1i(glGetUniformLocation(name_, uniform), value);
}

void Program::set(const char* uniform, GLuint value) const {
    glUniform1ui(glGetUniformLocation(name_, uniform), value);
}

void Program::set(const char* uniform, float value) const {
    glUniform1f(glGetUniformLocation(name_, uniform), value);
}

void Program::set(const char* uniform, const glm::vec2& value) const {
    glUniform2fv(glGetUniformLocation(name_, uniform), 1, glm::value_ptr(value));
}

void Program::set(const char* uniform, const glm::vec3& value) const {
    glUniform3fv(glGetUniformLocation(name_, uniform), 1, glm::value_ptr(value));
}

void Program::set(const char* uniform, const glm::vec4& value) const {
    glUniform4fv(glGetUniformLocation(name_, uniform), 1, glm::value_ptr(value));
}

void Program::set(const char* uniform, const glm::mat3& value) const {
    glUniformMatrix3fv(glGetUniformLocation(name_, uniform), 1, GL_FALSE, glm::value_ptr(value));
}

void Program::set(const char* uniform, const glm::mat3x4& value) const {
    glUniformMatrix3x4fv(glGetUniformLocation(name_, uniform), 1, GL_FALSE, glm::value_ptr(value));
}

glsl::ShaderText fullscreenVertexShader() {
    return glsl::ShaderText{glsl::preprocess("shader:/passes/fullscreen.vert", {})};
}

} // namespace shadelab::gl
