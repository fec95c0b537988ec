#pragma once

#include <shadelab/render/draw_context.hpp>

#include <optional>

namespace shadelab::render {

/// Shadow mapping (Williams, "Casting Curved Shadows on Curved Surfaces", 1978). All the lights' maps are layers of one
/// array texture, and they are kept until a light or an object moves.
class ShadowPass {
public:
    ShadowMaps render(const Frame& frame, GpuResources& resources);

    /// Makes the next frame draw the maps again.
    void invalidate() { upToDate_ = false; }

    [[nodiscard]] std::size_t redraws() const { return redraws_; }

    /// Everything about a batch that its shadow depends on.
    struct Caster {
        std::shared_ptr<const Geometry> geometry;
        Index slot;
        TextureMaps maps;
        std::vector<Instance> instances;
        bool vertexAlpha;
        bool operator==(const Caster&) const = default;
    };

    static std::vector<Caster> castersOf(const Frame& frame);

private:
    void allocate(int resolution, std::size_t layers);
    void redraw(const Frame& frame, GpuResources& resources);

    std::optional<gl::Texture> maps_;
    gl::Framebuffer framebuffer_;
    int resolution_ = 0;
    std::vector<ShadowView> views_; ///< one for each layer
    std::vector<Caster> casters_;
    bool upToDate_ = false; ///< whether the maps show those casters from those views
    std::size_t redraws_ = 0;
};

} // namespace shadelab::render
