#include <shadelab/core/error.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/target.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::gl {
namespace {

void flipRows(Image& image) {
    for (int y = 0; y < image.height / 2; ++y) {
        std::swap_ranges(image.pixel(0, y), image.pixel(0, y + 1), image.pixel(0, image.height - 1 - y));
    }
}

void flipRows(FloatImage& image) {
    for (int y = 0; y < image.size.y / 2; ++y)
        std::swap_ranges(&image.at(0, y), &image.at(0, y + 1), &image.at(0, image.size.y - 1 - y));
}

} // namespace

Target::Target(TargetFormat format) : format_{std::move(format)} {
    requireSize(format_.size.x, format_.size.y, "a resolution");
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    std::vector<GLenum> attachments;
    for (const GLenum color : format_.colors) {
        attachments.push_back(GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(attachments.size()));
        attach(attachments.back(), color);
    }
    if (format_.depth) attach(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8);
    glDrawBuffers(static_cast<GLsizei>(attachments.size()), attachments.data());
    checkErrors("making a framebuffer");
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw MachineError{fmt::format("the driver cannot draw a picture of {}x{}", format_.size.x, format_.size.y)};
    }
    glGetIntegerv(GL_SAMPLES, &actualSamples_);
    actualSamples_ = std::max(actualSamples_, 1);
}

void Target::attach(GLenum attachment, GLenum internalFormat) {
    if (format_.samples > 1) {
        const GLuint name = textures_.emplace_back().name();
        bindTexture(scratchUnit, GL_TEXTURE_2D_MULTISAMPLE, name);
        glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, format_.samples, internalFormat, format_.size.x,
                                format_.size.y, GL_TRUE);
        glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D_MULTISAMPLE, name, 0);
        return;
    }
    // No pixels are uploaded, so the format and type only have to be compatible with the internal format.
    struct PixelLayout {
        GLenum format;
        GLenum type;
    };
    PixelLayout layout{GL_RGBA, GL_UNSIGNED_BYTE};
    if (internalFormat == GL_RGBA32UI) layout = {GL_RGBA_INTEGER, GL_UNSIGNED_INT};
    if (internalFormat == GL_DEPTH24_STENCIL8) layout = {GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8};
    const GLuint name = textures_.emplace_back().name();
    bindTexture(scratchUnit, GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(internalFormat), format_.size.x, format_.size.y, 0, layout.format,
                 layout.type, nullptr);
    for (const GLenum filter : {GLenum{GL_TEXTURE_MIN_FILTER}, GLenum{GL_TEXTURE_MAG_FILTER}})
        glTexParameteri(GL_TEXTURE_2D, filter, GL_NEAREST);
    for (const GLenum wrap : {GLenum{GL_TEXTURE_WRAP_S}, GLenum{GL_TEXTURE_WRAP_T}})
        glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, name, 0);
}

void Target::bind() const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glViewport(0, 0, format_.size.x, format_.size.y);
}

void Target::copyTo(const Target& other, GLbitfield buffers) const {
    allowAllWrites();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.name());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, other.framebuffer_.name());
    glBlitFramebuffer(0, 0, format_.size.x, format_.size.y, 0, 0, format_.size.x, format_.size.y, buffers, GL_NEAREST);
}

void Target::read(std::size_t index, GLenum layout, GLenum type, void* pixels) const {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.name());
    glReadBuffer(GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(index));
    glReadPixels(0, 0, format_.size.x, format_.size.y, layout, type, pixels);
    checkErrors("reading pixels back");
}

Image Target::readImage() const {
    Image image{format_.size.x, format_.size.y};
    read(0, GL_RGBA, GL_UNSIGNED_BYTE, image.rgba.data());
    flipRows(image);
    return image;
}

std::vector<glm::vec4> Target::readFloats(std::size_t index) const {
    std::vector<glm::vec4> pixels(static_cast<std::size_t>(format_.size.x) * static_cast<std::size_t>(format_.size.y));
    read(index, GL_RGBA, GL_FLOAT, pixels.data());
    return pixels;
}

FloatImage Target::readFloatImage() const {
    FloatImage image{format_.size, readFloats()};
    flipRows(image);
    return image;
}

void Target::writeFloatImage(FloatImage image) const {
    flipRows(image);
    bindTexture(scratchUnit, GL_TEXTURE_2D, color());
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, format_.size.x, format_.size.y, GL_RGBA, GL_FLOAT, image.pixels.data());
}

std::vector<glm::uvec4> Target::readUnsigned(std::size_t index) const {
    std::vector<glm::uvec4> pixels(static_cast<std::size_t>(format_.size.x) * static_cast<std::size_t>(format_.size.y));
    read(index, GL_RGBA_INTEGER, GL_UNSIGNED_INT, pixels.data());
    return pixels;
}

std::vector<glm::vec2> samplePositions() {
    GLint count = 0;
    glGetIntegerv(GL_SAMPLES, &count);
    if (count == 0) return {{0.5F, 0.5F}};
    std::vector<glm::vec2> positions(static_cast<std::size_t>(count));
    for (GLuint i = 0; i < positions.size(); ++i) glGetMultisamplefv(GL_SAMPLE_POSITION, i, &positions[i].x);
    return positions;
}

Target& ensure(std::optional<Target>& cached, const TargetFormat& format) {
    return cached && cached->format() == format ? *cached : cached.emplace(format);
}

} // namespace shadelab::gl
