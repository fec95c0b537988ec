#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/core/image.hpp>
#include <shadelab/gl/draw.hpp>
#include <shadelab/gl/handles.hpp>

#include <glm/glm.hpp>

#include <optional>
#include <vector>

namespace shadelab::gl {

struct TargetFormat {
    glm::ivec2 size{1};
    std::vector<GLenum> colors{GL_RGBA8};
    bool depth = false; ///< with stencil
    int samples = 1;    ///< with more than one, the attachments are multisample textures

    bool operator==(const TargetFormat&) const = default;
};

/// A framebuffer with its attachments.
class Target {
public:
    explicit Target(TargetFormat format);

    /// Binds it for drawing and reading, and sets the viewport to all of it.
    void bind() const;

    /// A blit, which also resolves MSAA. `buffers` is a mask as for glBlitFramebuffer.
    void copyTo(const Target& other, GLbitfield buffers) const;

    [[nodiscard]] const TargetFormat& format() const { return format_; }
    /// The samples in each pixel. A driver may allocate more than the format asks for.
    [[nodiscard]] int actualSamples() const { return actualSamples_; }
    [[nodiscard]] GLuint color(std::size_t index = 0) const { return textures_.at(index).name(); }
    [[nodiscard]] GLuint depth() const { return textures_.back().name(); }

    /// These store the top row first, as image files do.
    [[nodiscard]] Image readImage() const;
    [[nodiscard]] FloatImage readFloatImage() const;
    void writeFloatImage(FloatImage image) const;

    /// These store the bottom row first, as OpenGL does.
    [[nodiscard]] std::vector<glm::vec4> readFloats(std::size_t index = 0) const;
    [[nodiscard]] std::vector<glm::uvec4> readUnsigned(std::size_t index = 0) const;

private:
    void attach(GLenum attachment, GLenum internalFormat);
    void read(std::size_t index, GLenum layout, GLenum type, void* pixels) const;

    TargetFormat format_;
    int actualSamples_ = 1;
    Framebuffer framebuffer_;
    std::vector<Texture> textures_;
};

/// The positions of the samples within a pixel of the bound framebuffer, from 0 to 1.
std::vector<glm::vec2> samplePositions();

/// Returns the cached target if it has this format, and otherwise replaces it with a new one.
#if __has_cpp_attribute(gnu::no_dangling) // GCC 14 guesses that it may refer to the format
[[gnu::no_dangling]]
#endif
Target& ensure(std::optional<Target>& cached, const TargetFormat& format);

} // namespace shadelab::gl
