#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/render/passes/deferred_pass.hpp>
#include <shadelab/render/passes/environment_pass.hpp>
#include <shadelab/render/passes/forward_pass.hpp>
#include <shadelab/render/passes/overlay_pass.hpp>
#include <shadelab/render/passes/shadow_catcher_pass.hpp>
#include <shadelab/render/passes/shadow_pass.hpp>
#include <shadelab/render/passes/skybox_pass.hpp>
#include <shadelab/render/passes/ssao_pass.hpp>
#include <shadelab/render/probe.hpp>
#include <shadelab/render/program/shader_values.hpp>
#include <shadelab/render/traced.hpp>
#include <shadelab/trace/tracer.hpp>

#include <functional>
#include <set>

namespace shadelab::render {

/// The render targets of one picture. The window has one for each pane.
class Canvas {
public:
    /// The finished picture. Something must have been drawn.
    [[nodiscard]] const gl::Target& picture() const { return front_.value(); }

private:
    friend class Pipeline;
    std::optional<gl::Target> front_;
    std::optional<gl::Target> back_;       ///< swapped in when complete, so a failed frame leaves the last picture
    std::optional<gl::Target> unresolved_; ///< the source of the tone-mapping pass
    DeferredPass deferred_;                ///< it is here because each picture has a G-buffer of its own
};

struct DrawOptions {
    /// For a scene that is being edited. A preview is never ray traced, has no MSAA, and may reuse the G-buffer.
    bool preview = false;
    /// The frame is drawn this many times smaller along each side, and then scaled up.
    int downscale = 1;
    /// Compiling a lighting shader can take seconds, so the window forbids it until it has said why it will pause.
    bool mayCompile = true;
};

/// Runs the render passes in whichever OpenGL context is current. The window, the commands and the tests all use it.
class Pipeline {
public:
    /// Draws at the scene's resolution, and returns before the driver has finished. It returns false, and draws
    /// nothing, only if it would have to compile a lighting shader and the options forbid that.
    bool draw(const Scene& scene, Canvas& canvas, const DrawOptions& options = {});
    void preview(const Scene& scene, Canvas& canvas, int downscale = 1) {
        draw(scene, canvas, {.preview = true, .downscale = downscale});
    }
    Image render(const Scene& scene);

    /// The linear radiance before exposure and tone mapping, premultiplied by alpha.
    FloatImage renderRadiance(const Scene& scene);

    /// The functions above trace a ray-traced scene themselves. These let another thread trace `traceInput`, and then
    /// finish the picture as `draw` and `renderRadiance` would.
    trace::Input traceInput(const Scene& scene);
    void present(const Scene& scene, const FloatImage& traced, Canvas& canvas);
    FloatImage renderRadiance(const Scene& scene, const FloatImage& traced);

    /// The median time to draw and finish a whole frame, with its shadow maps and SSAO, once its shaders are compiled.
    double milliseconds(const Scene& scene);

    /// `pixel` is counted from the top left.
    Probe probe(const Scene& scene, const glm::ivec2& pixel);

    /// What the pixel's shaders computed, line by line. A ray-traced scene has no shaders, and so no values.
    ShaderValues shaderValues(const Scene& scene, const glm::ivec2& pixel);

    /// As `sampleCurves` describes them.
    std::vector<glm::vec4> curves(const Scene& scene, const Material& material, const Light& light, double lightAngle,
                                  double distance);

    /// How many frames have been lit from a G-buffer.
    [[nodiscard]] std::size_t deferredFrames() const { return deferredFrames_; }

    /// Called after each pass of the ray tracer with the fraction that is done, so that a command can show its
    /// progress.
    std::function<void(double)> onTraceProgress;
    std::set<std::string> warnings; ///< about everything that has been drawn since the caller last cleared them
    std::shared_ptr<trace::Cache> traceCache = std::make_shared<trace::Cache>();

    // Tests turn the fast paths off, and read the caches' counters.
    bool defersLighting = true;
    GpuResources resources;
    ShadowPass shadows;
    EnvironmentPass environment;

private:
    void beginFrame();
    int sampleCountFor(const Scene& scene);
    [[nodiscard]] bool needsCompiling(const Frame& frame, const Canvas& canvas, int samples, bool preview);
    LightingInputs renderLightingInputs(const Frame& frame);
    void rasterize(DrawContext& context, const gl::Target& target, Canvas& canvas, bool preview);
    void drawProgram(DrawContext& context, const gl::Target& target);
    Probe probeShadowCatcher(DrawContext& context, const glm::ivec2& pixel, Probe background);
    FloatImage trace(const Scene& scene);
    DrawContext composeTraced(const Frame& frame, const FloatImage& traced, const gl::Target& target);

    SsaoPass ssao_;
    SkyboxPass skybox_;
    ShadowCatcherPass catcher_;
    ForwardPass forward_;
    ProgramPass programs_;
    ValueRecorder recorder_;
    OverlayPass overlays_;
    Canvas ownCanvas_;
    std::size_t deferredFrames_ = 0;
};

} // namespace shadelab::render
