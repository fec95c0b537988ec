#pragma once

#include <shadelab/render/lobe_tables.hpp>

namespace shadelab::render {

/// Makes the environment ready to light a frame, and draws it behind. Turning or dimming it makes nothing afresh.
class SkyPass {
public:
    void prepare(Frame& frame, Painter& painter);
    void drawBehind(const Frame& frame, Painter& painter);

    [[nodiscard]] std::size_t made() const { return blurred_.made() + lobes_.made(); }

private:
    /// The texels hold radiance over `scale`, so that the brightest fits.
    struct Map {
        gl::Texture texture;
        float scale = 1;
    };

    static Map mapOf(std::vector<FloatImage> images, int unit, GLenum target);

    ResourceCache<Sky, bool, Map> blurred_; ///< the form is whether it is decoded from sRGB
    ResourceCache<Sky, bool, Map> whole_;
    LobeTables lobes_;
};

} // namespace shadelab::render
