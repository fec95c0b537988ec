#pragma once

#include <shadelab/gl/handles.hpp>
#include <shadelab/glsl/shader_text.hpp>

#include <glm/glm.hpp>

#include <string_view>
#include <vector>

namespace shadelab::gl {

/// A linked vertex and fragment shader. The setters act on the program in use, and ignore a uniform that is not active
/// in it.
class Program {
public:
    struct SamplerUniform {
        std::string name;
        GLenum type;
        GLenum target;
        int unit;
    };

    /// Throws an InputError with the driver's messages, each at its real file and line.
    Program(const glsl::ShaderText& vertex, const glsl::ShaderText& fragment);
    Program(Program&& other) noexcept;
    Program& operator=(Program&& other) noexcept;
    ~Program() { glDeleteProgram(name_); }

    void use() const { glUseProgram(name_); }
    [[nodiscard]] GLuint name() const { return name_; }

    /// Gives each active sampler a texture unit of its own, so that `bindTexture` can find it by name.
    void assignTextureUnits();
    [[nodiscard]] const std::vector<SamplerUniform>& samplers() const { return samplers_; }
    /// With no sampler object, the texture's own filters and wrap modes apply.
    void bindTexture(std::string_view uniform, GLuint texture, GLuint samplerObject = 0) const;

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
    std::vector<SamplerUniform> samplers_;
};

/// A vertex shader for `drawFullscreenTriangle`.
glsl::ShaderText fullscreenVertexShader();

} // namespace shadelab::gl
