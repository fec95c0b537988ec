#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/render/passes/deferred_pass.hpp>
#include <shadelab/render/passes/environment_pass.hpp>
#include <shadelab/render/passes/glass_pass.hpp>
#include <shadelab/render/passes/overlay_pass.hpp>
#include <shadelab/render/passes/probe_pass.hpp>
#include <shadelab/render/passes/shadow_pass.hpp>
#include <shadelab/render/passes/ssao_pass.hpp>
#include <shadelab/render/traced.hpp>

#include <set>

namespace shadelab::render {

/// Where a picture is drawn and kept. The window has one for each pane.
class Canvas {
public:
    /// The finished picture. Something must have been drawn.
    [[nodiscard]] const gl::Target& picture() const { return picture_.value(); }

private:
    friend class Pipeline;
    std::optional<gl::Target> picture_;
    std::optional<gl::Target> next_;  ///< takes its place when whole, so that a frame that fails leaves the last one
    std::optional<gl::Target> drawn_; ///< where the picture has to be resolved or developed from
    DeferredPass deferred_;
};

/// Draws scenes in whichever OpenGL context is current. The window, the commands and the tests all come here.
class Pipeline {
public:
    /// At the scene's resolution. It returns before the driver has finished.
    void draw(const Scene& scene, Canvas& canvas) { drawFrame(scene, canvas, false, 1); }
    /// The same for a scene that is being edited: never traced, with no anti-aliasing, and deferred if nothing in it
    /// has moved. Squares of `coarseness` pixels a side are drawn as one.
    void preview(const Scene& scene, Canvas& canvas, int coarseness = 1) { drawFrame(scene, canvas, true, coarseness); }
    Image render(const Scene& scene);

    /// The linear light, before exposure and tone map, and premultiplied by its alpha.
    FloatImage renderLight(const Scene& scene);

    /// A traced scene is drawn by `draw` and `render` as any other. These two let it be traced elsewhere meanwhile.
    trace::Input traceInput(const Scene& scene);
    void present(const Scene& scene, const FloatImage& traced, Canvas& canvas);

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

    /// Hears of each sample of a traced picture, by the share that is done. It may throw, to stop that.
    std::function<void(double)> onTraceProgress;
    std::set<std::string> warnings; ///< of all that has been drawn here: the tracer's, and what the driver lacks
    std::shared_ptr<trace::Cache> traceCache = std::make_shared<trace::Cache>();

    bool defersLighting = true; ///< tests turn it off, to get the plain picture
    DrawContext resources;
    ShadowPass shadows;
    EnvironmentPass environment;

private:
    void drawFrame(const Scene& scene, Canvas& canvas, bool preview, int coarseness);
    int samplesFor(const Scene& scene);
    void warnOfScale(const Frame& frame);
    void prepare(Frame& frame);
    void drawInto(const Frame& frame, const gl::Target& target, Canvas& canvas, bool preview);
    FloatImage trace(const Scene& scene);
    void drawTracedInto(Frame& frame, const FloatImage& traced, const gl::Target& target);
    void toneMap(const Frame& frame, const gl::Target& drawn, const gl::Target& picture);
    void drawOpaqueTexels(const Frame& frame);
    void drawBatches(const Frame& frame, const gl::Target& target, RenderQueue first);

    SsaoPass ssao_;
    GlassPass glass_;
    OverlayPass overlays_;
    Canvas own_;
    std::size_t deferredFrames_ = 0;
};

} // namespace shadelab::render
