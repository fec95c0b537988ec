#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

#include <optional>
#include <span>

namespace shadelab::render {

/// Deferred shading of the opaque batches: it draws a G-buffer, and then lights each pixel once. Tiny triangles no
/// longer waste whole blocks of lit fragments. While only lights and materials change, a preview reuses the G-buffer,
/// so an edit costs the same on any number of triangles.
class DeferredPass {
public:
    /// Whether `draw` would take this frame, because that would be faster than the forward pass.
    [[nodiscard]] bool wouldDraw(const Frame& frame, int samples, bool preview) const;

    /// Draws the opaque batches into a cleared target, or returns false and leaves them to the forward pass.
    bool draw(DrawContext& context, const gl::Target& target, bool preview);

private:
    /// Everything about a draw call that its part of the G-buffer depends on.
    struct CallKey {
        std::shared_ptr<const TriangleMesh> triangles;
        Index first;
        std::vector<Instance> instances;
        TextureMaps maps;
        Variant variant;
        Faces faces;
        bool flipsNormals;
        bool operator==(const CallKey&) const = default;
    };

    struct CacheKey {
        glm::ivec2 size;
        glm::dmat4 eyeFromWorld;
        glm::dmat4 clipFromEye;
        NormalMatrix normalMatrix;
        bool groupColors;
        std::vector<CallKey> calls;
        bool operator==(const CacheKey&) const = default;
    };

    static CacheKey cacheKeyOf(const Frame& frame, std::span<const DrawCall> calls);
    void drawGBuffer(DrawContext& context, std::span<const DrawCall> calls);
    void light(DrawContext& context, std::span<const DrawCall> calls, const gl::Target& target) const;

    CacheKey previous_{}; ///< of the last frame that could have been deferred
    std::optional<gl::Target> gBuffer_;
    bool upToDate_ = false; ///< whether the G-buffer shows that frame
};

/// The variant that lights a call's pixels from the G-buffer.
Variant deferredLightingVariant(Variant forward);

} // namespace shadelab::render
