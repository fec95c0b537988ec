#pragma once

#include <shadelab/render/passes/shadow_pass.hpp>
#include <shadelab/render/passes/skybox_pass.hpp>

#include <optional>
#include <string>
#include <vector>

namespace shadelab::trace {
class OverheadSky;
} // namespace shadelab::trace

namespace shadelab::render {

/// Draws the shadows on the ground, if that is a shadow catcher. The ground is seen only from above and lies below all
/// objects, so it is drawn straight after the skybox and needs no depth. The environment's shadow does not depend on
/// the camera, and is kept until an object or the environment moves.
class ShadowCatcherPass {
public:
    void draw(DrawContext& context, SkyboxPass& skybox);

    /// The shadow that `draw` shows at a pixel, counted from the top left. RGB multiplies the environment, and alpha is
    /// that of a transparent picture. The frame must have a shadow catcher. It resets the context's view.
    glm::dvec4 shadowAt(DrawContext& context, const glm::ivec2& pixel);

    /// Makes the next frame compute the environment's shadow again.
    void invalidate() { cached_.reset(); }

private:
    /// Everything that the environment's shadow depends on.
    struct CacheKey {
        std::vector<ShadowPass::Caster> casters;
        glm::dmat4 worldFromGround;
        std::shared_ptr<const trace::OverheadSky> sky;
        double rotate;
        bool operator==(const CacheKey&) const = default;
    };

    const gl::Program& prepare(DrawContext& context, const glm::ivec2& firstPixel);
    void updateOcclusion(const Frame& frame, const std::shared_ptr<const trace::OverheadSky>& sky);

    ResourceCache<Sky, bool, std::shared_ptr<const trace::OverheadSky>> skies_; ///< by whether it is decoded from sRGB
    std::optional<CacheKey> cached_;
    int cachedRays_ = 0;
    std::optional<gl::Texture> occlusion_;
};

/// Says what the frame's shadow catcher cannot show.
std::vector<std::string> shadowCatcherWarnings(const Frame& frame);

} // namespace shadelab::render
