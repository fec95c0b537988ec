#pragma once

#include <shadelab/gl/handles.hpp>
#include <shadelab/glsl/shader_text.hpp>

#include <glm/glm.hpp>

#include <utility>

namespace shadelab::gl {

/// A linked vertex and fragment shader. The setters act on the program in use, and pass over a uniform that it
/// does not have.
class Program {
public:
    /// Throws an InputError with the driver's messages, each at its real file and line.
    Program(const glsl::ShaderText& vertex, const glsl::ShaderText& fragment);
    Program(Program&& other) noexcept : name_{std::exchange(other.name_, 0)} {}
    Program& operator=(Program&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }
    ~Program() { glDeleteProgram(name_); }

    void use() const { glUseProgram(name_); }
    [[nodiscard]] GLuint name() const { return name_; }

    void bindBlock(const char* block, GLuint binding) const;
    void set(const char* uniform, int value) const;
    void set(const char* uniform, GLuint value) const;
    void set(const char* uniform, float value) const;
    void set(const char* uniform, const glm::vec2& value) const;
    void set(const char* uniform, const glm::vec3& value) const;
    void set(const char* uniform, const glm::vec4& value) const;
    void set(const char* uniform, const glm::mat3& value) const;
    void set(const char* uniform, const glm::mat3x4& value) const;

private:
    Program() : name_{glCreateProgram()} {}
    void attach(GLenum stage, const glsl::ShaderText& source) const;

    GLuint name_;
};

/// A vertex shader for `drawFullscreenTriangle`.
glsl::ShaderText fullscreenVertexShader();

} // namespace shadelab::gl
