#pragma once

#include <shadelab/render/glass_pass.hpp>
#include <shadelab/render/overlay_pass.hpp>
#include <shadelab/render/probe_pass.hpp>
#include <shadelab/render/relight_pass.hpp>
#include <shadelab/render/shadow_pass.hpp>

namespace shadelab::render {

/// Where a picture is drawn and kept. The window has one for each pane.
class Canvas {
public:
    /// The finished picture. Something must have been drawn.
    [[nodiscard]] const gl::Target& picture() const { return picture_.value(); }

private:
    friend class Pipeline;
    std::optional<gl::Target> picture_;
    std::optional<gl::Target> multisampled_;
    RelightPass relight_;
};

/// Draws scenes in whichever OpenGL context is current. The window, the commands and the tests all come here.
class Pipeline {
public:
    /// At the scene's resolution. It returns before the driver has finished.
    void draw(const Scene& scene, Canvas& canvas) { drawFrame(scene, canvas, false); }
    /// The same for a scene that is being edited: with no anti-aliasing, and relit if nothing in it has moved.
    void preview(const Scene& scene, Canvas& canvas) { drawFrame(scene, canvas, true); }
    Image render(const Scene& scene);

    /// The median time to draw the whole frame from its geometry, shadow maps too, finished, with shaders already
    /// compiled.
    double milliseconds(const Scene& scene);

    /// `pixel` is counted from the top left.
    Probe probe(const Scene& scene, const glm::ivec2& pixel);

    /// Samples along -90 to 90 degrees. x and y are the diffuse and specular reflection towards that angle, of white
    /// light from `lightAngle`; w is the light's spot factor there. z is its attenuation along 0 to `distance`.
    std::vector<glm::vec4> curves(const Scene& scene, const Material& material, Light light, double lightAngle,
                                  double distance);

    /// How many frames have been lit from their surfaces.
    [[nodiscard]] std::size_t deferredFrames() const { return deferredFrames_; }

    bool defersLighting = true; ///< tests turn it off, to get the plain picture
    Painter painter;
    ShadowPass shadows;

private:
    void drawFrame(const Scene& scene, Canvas& canvas, bool rough);
    void drawBatches(const Frame& frame, const gl::Target& target, Layer first);

    GlassPass glass_;
    OverlayPass overlays_;
    Canvas own_;
    std::size_t deferredFrames_ = 0;
};

} // namespace shadelab::render
