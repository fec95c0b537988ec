#pragma once

#include <glad/gl.h>

#include <ranges>
#include <span>
#include <utility>

namespace shadelab::gl {

/// Owns one OpenGL object. `Generate` and `Delete` are the addresses of glad's function pointers.
template <auto* Generate, auto* Delete>
class Handle {
public:
    Handle() { (*Generate)(1, &name_); }
    Handle(Handle&& other) noexcept : name_{std::exchange(other.name_, 0)} {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }
    ~Handle() { (*Delete)(1, &name_); }

    [[nodiscard]] GLuint name() const { return name_; }

private:
    GLuint name_ = 0;
};

using Buffer = Handle<&glGenBuffers, &glDeleteBuffers>;
using Framebuffer = Handle<&glGenFramebuffers, &glDeleteFramebuffers>;
using Sampler = Handle<&glGenSamplers, &glDeleteSamplers>;
using Query = Handle<&glGenQueries, &glDeleteQueries>;
using Texture = Handle<&glGenTextures, &glDeleteTextures>;
using VertexArray = Handle<&glGenVertexArrays, &glDeleteVertexArrays>;

/// Fills the buffer and leaves it bound to `target`.
template <std::ranges::contiguous_range Values>
void upload(const Buffer& buffer, GLenum target, const Values& values, GLenum usage = GL_STATIC_DRAW) {
    glBindBuffer(target, buffer.name());
    glBufferData(target, static_cast<GLsizeiptr>(std::size(values) * sizeof *std::data(values)), std::data(values),
                 usage);
}

template <class Block>
void uploadBlock(const Buffer& buffer, GLuint binding, const Block& block) {
    upload(buffer, GL_UNIFORM_BUFFER, std::span{&block, 1}, GL_STREAM_DRAW);
    glBindBufferBase(GL_UNIFORM_BUFFER, binding, buffer.name()); // last, as it may capture the buffer's size
}

/// The texture unit on which textures are created and changed. `Program` gives it to no sampler, so making a texture
/// never disturbs those that are bound for a draw.
inline constexpr int scratchUnit = 0;

/// With no sampler, the texture's own filters and wrapping apply.
inline void bindTexture(int unit, GLenum target, GLuint name, GLuint sampler = 0) {
    glBindSampler(static_cast<GLuint>(unit), sampler);
    glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit));
    glBindTexture(target, name);
}

/// OpenGL takes offsets into buffers as pointers.
inline const void* byteOffset(std::size_t bytes) {
    return reinterpret_cast<const void*>(bytes); // NOLINT(performance-no-int-to-ptr)
}

} // namespace shadelab::gl
