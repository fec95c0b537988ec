#pragma once

#include <shadelab/render/environment/lobe_tables.hpp>

#include <optional>

namespace shadelab::render {

/// Makes the environment ready to light a frame, and draws it behind. Turning or dimming it makes nothing afresh.
class EnvironmentPass {
public:
    void prepare(Frame& frame, DrawContext& context);
    void drawBehind(const Frame& frame, DrawContext& context);

    /// The radiance that `drawBehind` shows at a pixel, counted from the top left; nothing if the sky is not visible.
    std::optional<glm::dvec3> radianceAt(const Frame& frame, DrawContext& context, const glm::ivec2& pixel);

    [[nodiscard]] std::size_t made() const { return blurred_.made() + lobes_.made(); }

private:
    /// The texels hold radiance over `scale`, so that the brightest fits.
    struct Map {
        gl::Texture texture;
        float scale = 1;
    };

    void draw(const Frame& frame, DrawContext& context, const Variant& variant, const glm::ivec2& firstPixel);
    static Map mapOf(std::vector<FloatImage> images, int unit, GLenum target);

    ResourceCache<Sky, bool, Map> blurred_; ///< the layout is whether it is decoded from sRGB
    ResourceCache<Sky, bool, Map> whole_;
    LobeTables lobes_;
};

} // namespace shadelab::render
