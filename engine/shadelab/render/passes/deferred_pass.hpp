#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

namespace shadelab::render {

/// Deferred Phong shading: it draws each pixel's position, normal and texels, and then lights those. Tiny triangles
/// no longer waste whole blocks of lit pixels, and while only lights and materials change, the first step is skipped,
/// so an edit costs the same on any number of triangles.
class DeferredPass {
public:
    /// Draws the opaque batches into a cleared target, or returns false where this way would not pay.
    bool run(const Frame& frame, DrawContext& context, const gl::Target& picture, bool mayReuse);

private:
    /// All that one call's surfaces hang on.
    struct Placed {
        std::shared_ptr<const TriangleMesh> triangles;
        Index first;
        std::vector<Instance> instances;
        TextureMaps maps;
        Variant variant;
        Faces faces;
        bool flipsNormals;
        bool operator==(const Placed&) const = default;
    };
    struct Arrangement {
        glm::ivec2 size;
        glm::dmat4 eyeFromWorld;
        glm::dmat4 clipFromEye;
        NormalMatrix normalMatrix;
        bool groupColors;
        std::vector<Placed> calls;
        bool operator==(const Arrangement&) const = default;
    };

    /// True if it is the last frame's.
    bool noteArrangement(const Frame& frame, std::span<const DrawCall> calls);
    void drawGBuffer(const Frame& frame, DrawContext& context, std::span<const DrawCall> calls);
    void light(const Frame& frame, DrawContext& context, std::span<const DrawCall> calls, const gl::Target& picture);

    Arrangement arrangement_{};
    std::optional<gl::Target> gBuffer_;
    bool drawn_ = false; ///< whether the surfaces are the arrangement's
};

} // namespace shadelab::render
