#pragma once

#include <shadelab/render/draw_context.hpp>

namespace shadelab::render {

/// Depth maps from each light, in the layers of one array texture. They are kept until a light or an object moves.
class ShadowPass {
public:
    /// Makes the maps ready for the frame, and tells its variant how to read them.
    void run(Frame& frame, DrawContext& context);

    /// The next frame will draw them afresh.
    void forget() { drawn_ = false; }

    [[nodiscard]] std::size_t redraws() const { return redraws_; }

private:
    struct LayerView {
        glm::dmat4 lightFromWorld;
        glm::dmat4 clipFromLight;
        bool operator==(const LayerView&) const = default;
    };

    /// What the maps' content hangs on.
    struct Caster {
        std::shared_ptr<const Geometry> geometry;
        Index slot;
        TextureMaps maps;
        std::vector<Instance> instances;
        bool vertexAlpha;
        bool operator==(const Caster&) const = default;
    };

    static std::vector<LayerView> viewsFrom(const Light& light, const Bounds& bounds);
    void allocate(int side, std::size_t layers);
    void redraw(const Frame& frame, DrawContext& context);

    std::optional<gl::Texture> maps_;
    gl::Framebuffer framebuffer_;
    int side_ = 0;
    std::vector<LayerView> views_;
    std::vector<Caster> casters_;
    bool drawn_ = false; ///< whether the maps show those casters in those views
    std::size_t redraws_ = 0;
};

} // namespace shadelab::render
