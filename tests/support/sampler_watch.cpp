#include "support/sampler_watch.hpp"

#include <glad/gl.h>

#include <gtest/gtest.h>

#include <array>

namespace shadelab::tests {
namespace {

/// The query for the texture that a uniform of this type reads, or 0.
GLenum bindingOf(GLenum type) {
    switch (type) {
    case GL_SAMPLER_2D:
    case GL_SAMPLER_2D_SHADOW: return GL_TEXTURE_BINDING_2D;
    case GL_SAMPLER_2D_ARRAY:
    case GL_SAMPLER_2D_ARRAY_SHADOW: return GL_TEXTURE_BINDING_2D_ARRAY;
    case GL_SAMPLER_2D_MULTISAMPLE: return GL_TEXTURE_BINDING_2D_MULTISAMPLE;
    case GL_SAMPLER_3D: return GL_TEXTURE_BINDING_3D;
    case GL_SAMPLER_CUBE: return GL_TEXTURE_BINDING_CUBE_MAP;
    case GL_SAMPLER_BUFFER: return GL_TEXTURE_BINDING_BUFFER;
    default: return 0;
    }
}

GLuint stateOf(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return static_cast<GLuint>(value);
}

void expectTexturesForSamplers() {
    const GLuint program = stateOf(GL_CURRENT_PROGRAM);
    const GLuint activeUnit = stateOf(GL_ACTIVE_TEXTURE);
    GLint uniforms = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &uniforms);
    for (GLuint index = 0; index < static_cast<GLuint>(uniforms); ++index) {
        std::array<GLchar, 256> name{};
        GLint size = 0;
        GLenum type = 0;
        glGetActiveUniform(program, index, static_cast<GLsizei>(name.size()), nullptr, &size, &type, name.data());
        if (bindingOf(type) == 0) continue;
        GLint unit = 0;
        glGetUniformiv(program, glGetUniformLocation(program, name.data()), &unit);
        glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit));
        EXPECT_NE(stateOf(bindingOf(type)), 0U) << "the sampler " << name.data() << " has no texture";
    }
    glActiveTexture(activeUnit);
}

/// `Function` is the address of one of glad's function pointers.
template <auto* Function>
struct WatchedDraw {
    template <class... Arguments>
    static void draw(Arguments... arguments) {
        expectTexturesForSamplers();
        original()(arguments...);
    }
    static auto& original() {
        static auto loaded = *Function;
        return loaded;
    }
    static void watch(bool watching) {
        const auto loaded = original();
        *Function = watching ? decltype(loaded){draw} : loaded;
    }
};

void watchDraws(bool watching) {
    WatchedDraw<&glDrawArrays>::watch(watching);
    WatchedDraw<&glDrawArraysInstanced>::watch(watching);
    WatchedDraw<&glDrawElementsInstanced>::watch(watching);
}

} // namespace

SamplerWatch::SamplerWatch() {
    watchDraws(true);
}

SamplerWatch::~SamplerWatch() {
    watchDraws(false);
}

} // namespace shadelab::tests
