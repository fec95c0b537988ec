#pragma once

// The layout of the G-buffer, which shaders/passes/gbuffer.glsl writes. The deferred pass and the probe both use it.

#include <shadelab/gl/target.hpp>

#include <array>

namespace shadelab::render {

/// The colour attachments in order. A frame with no maps, vertex colours or environment needs only the first two.
enum GBufferAttachment : std::size_t {
    GPosition, ///< in eye space
    GNormal,   ///< in eye space, and reversed on a back face in two-sided lighting
    GVertexColor,
    GDiffuseMap,
    GSpecularMap, ///< or the specular tint, since a material has one or the other
    GEmissiveMap, ///< with the specular weight in w
    GPbr,         ///< the roughness and metallic maps, the reflected direction's variance, and the occlusion map
    GAttachmentCount,
};

/// The samplers of shaders/passes/deferred_lighting.frag, in the same order.
inline constexpr std::array<const char*, GAttachmentCount> gBufferSamplers{
    "gPosition", "gNormal", "gVertexColor", "gDiffuseMap", "gSpecularMap", "gEmissiveMap", "gPbr"};

/// Full floats let deferred lighting give the same picture as the forward pass, to the bit.
inline gl::TargetFormat gBufferFormat(const glm::ivec2& size, std::size_t attachments = GAttachmentCount) {
    return {.size = size, .colors = std::vector<GLenum>(attachments, GL_RGBA32F), .depth = true};
}

} // namespace shadelab::render
