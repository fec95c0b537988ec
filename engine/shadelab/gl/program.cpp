#include <shadelab/core/error.hpp>
#include <shadelab/gl/program.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace shadelab::gl {
namespace {

std::string logOf(GLuint name, PFNGLGETSHADERINFOLOGPROC get) {
    constexpr std::size_t maxLogBytes = 1U << 16U;
    std::string log(maxLogBytes, '\0');
    GLsizei length = 0;
    get(name, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(static_cast<std::size_t>(length));
    return log;
}

/// The texture target that a uniform of this type samples, or 0 if it is not a sampler that the renderer uses.
GLenum textureTargetOf(GLenum uniformType) {
    switch (uniformType) {
    case GL_SAMPLER_2D: return GL_TEXTURE_2D;
    case GL_SAMPLER_3D: return GL_TEXTURE_3D;
    case GL_SAMPLER_2D_ARRAY:
    case GL_SAMPLER_2D_ARRAY_SHADOW: return GL_TEXTURE_2D_ARRAY;
    case GL_SAMPLER_2D_MULTISAMPLE: return GL_TEXTURE_2D_MULTISAMPLE;
    case GL_SAMPLER_BUFFER: return GL_TEXTURE_BUFFER;
    default: return 0;
    }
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

Program::Program(Program&& other) noexcept
    : name_{std::exchange(other.name_, 0)}, samplers_{std::move(other.samplers_)} {}

Program& Program::operator=(Program&& other) noexcept {
    std::swap(name_, other.name_);
    std::swap(samplers_, other.samplers_);
    return *this;
}

void Program::attach(GLenum stage, const glsl::ShaderText& source) const {
    const GLuint shader = glCreateShader(stage);
    const char* text = source.text.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(name_, shader);
    glDeleteShader(shader); // deferred until the program is deleted
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == 0) throw InputError{source.translateLog(logOf(shader, glGetShaderInfoLog))};
}

void Program::assignTextureUnits() {
    samplers_.clear();
    GLint uniforms = 0;
    glGetProgramiv(name_, GL_ACTIVE_UNIFORMS, &uniforms);
    for (GLuint index = 0; index < static_cast<GLuint>(uniforms); ++index) {
        std::array<GLchar, 256> name{};
        GLint size = 0;
        GLenum type = 0;
        glGetActiveUniform(name_, index, static_cast<GLsizei>(name.size()), nullptr, &size, &type, name.data());
        const GLenum target = textureTargetOf(type);
        if (target == 0) continue;
        const int unit = scratchUnit + 1 + static_cast<int>(samplers_.size());
        samplers_.push_back({.name = name.data(), .type = type, .target = target, .unit = unit});
        set(name.data(), unit);
    }
}

void Program::bindTexture(std::string_view uniform, GLuint texture, GLuint samplerObject) const {
    const auto sampler = std::ranges::find(samplers_, uniform, &SamplerUniform::name);
    if (sampler != samplers_.end()) gl::bindTexture(sampler->unit, sampler->target, texture, samplerObject);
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
