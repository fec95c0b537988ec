#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/timing.hpp>
#include <shadelab/program/program_warnings.hpp>
#include <shadelab/render/catcher_probe.hpp>
#include <shadelab/render/passes/plot_pass.hpp>
#include <shadelab/render/passes/probe_pass.hpp>
#include <shadelab/render/passes/tone_map_pass.hpp>
#include <shadelab/render/passes/traced_image_pass.hpp>
#include <shadelab/render/pipeline.hpp>
#include <shadelab/render/scale_warnings.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::render {
namespace {

void requireValid(const Scene& scene) {
    if (const auto problem = findProblem(scene)) throw InputError{problem->message};
}

void requireInside(const glm::ivec2& pixel, const glm::ivec2& size) {
    if (pixel.x < 0 || pixel.y < 0 || pixel.x >= size.x || pixel.y >= size.y) {
        fail("pixel {} {} is outside the picture; X runs from 0 to {} and Y from 0 to {}", pixel.x, pixel.y, size.x - 1,
             size.y - 1);
    }
}

/// Resolves MSAA, and adds the background unless the picture is to be transparent.
FloatImage readRadiance(const gl::Target& target, const RenderSettings& render) {
    const gl::Target resolved{{.size = target.format().size, .colors = {GL_RGBA32F}}};
    target.copyTo(resolved, GL_COLOR_BUFFER_BIT);
    FloatImage image = resolved.readFloatImage();
    if (render.transparent) return image;
    const glm::vec4 background{render.srgb ? linearFromSrgb(render.background) : render.background, 1};
    for (glm::vec4& pixel : image.pixels) pixel += (1 - pixel.a) * background;
    return image;
}

} // namespace

void Pipeline::beginFrame() {
    resources.beginFrame();
    programs_.beginFrame();
    recorder_.beginFrame();
}

LightingInputs Pipeline::renderLightingInputs(const Frame& frame) {
    for (std::string& warning : scaleWarnings(frame)) warnings.insert(std::move(warning));
    for (std::string& warning : shadowCatcherWarnings(frame)) warnings.insert(std::move(warning));
    if (const auto& own = frame.program) {
        for (std::string& warning : program::warningsOf(*own->program, own->bindings, frame.scene))
            warnings.insert(std::move(warning));
    }
    return {.shadows = shadows.render(frame, resources),
            .environment = environment.render(frame, resources),
            .ssao = ssao_.render(frame, resources)};
}

void Pipeline::rasterize(DrawContext& context, const gl::Target& target, Canvas& canvas, bool preview) {
    const Frame& frame = context.frame();
    target.bind();
    gl::clear(frame.needsToneMapPass() ? glm::vec4{0} : glm::vec4{frame.block.background, 1});
    skybox_.draw(context);
    catcher_.draw(context, skybox_);
    const bool deferred = defersLighting && canvas.deferred_.draw(context, target, preview);
    if (deferred) ++deferredFrames_;
    forward_.draw(context, target, deferred ? RenderQueue::Ground : RenderQueue::Opaque);
    if (frame.program) drawProgram(context, target);
    overlays_.draw(context);
}

void Pipeline::drawProgram(DrawContext& context, const gl::Target& target) {
    const Frame& frame = context.frame();
    const ShaderProgram& source = *frame.program->program;
    if (programs_.draw(context, target) || !seesAnything(frame.scene, frame.viewpoint)) return;
    warnings.insert(
        fmt::format("{}: the program draws nothing: it puts every triangle outside the view, or discards every "
                    "fragment. Look at the order of the matrices in gl_Position, and at its w",
                    source.vertex.file().filename().string()));
}

bool Pipeline::draw(const Scene& scene, Canvas& canvas, const DrawOptions& options) {
    if (isRayTraced(scene.render) && !options.preview) {
        present(scene, trace(scene), canvas);
        return true;
    }
    requireValid(scene);
    const glm::ivec2 size = scene.render.resolution;
    const Frame frame{scene, (size + options.downscale - 1) / options.downscale};
    const int samples = options.preview ? 1 : sampleCountFor(scene);
    beginFrame();
    if (!options.mayCompile && needsCompiling(frame, canvas, samples, options.preview)) return false;

    DrawContext context{resources, frame, renderLightingInputs(frame)};
    const gl::Target& picture = gl::ensure(canvas.back_, {.size = size, .depth = true});
    if (samples == 1 && !frame.needsToneMapPass() && !frame.isDownscaled()) {
        rasterize(context, picture, canvas, options.preview);
    } else {
        const GLenum format = frame.variant.hdr ? GL_RGBA16F : GL_RGBA8;
        const gl::Target& unresolved =
            gl::ensure(canvas.unresolved_, {.size = frame.size, .colors = {format}, .depth = true, .samples = samples});
        rasterize(context, unresolved, canvas, options.preview);
        resolveAndToneMap(context, unresolved, picture);
    }
    gl::checkErrors("drawing a frame");
    std::swap(canvas.front_, canvas.back_);
    return true;
}

Image Pipeline::render(const Scene& scene) {
    draw(scene, ownCanvas_);
    return ownCanvas_.picture().readImage();
}

FloatImage Pipeline::renderRadiance(const Scene& scene) {
    if (isRayTraced(scene.render)) return renderRadiance(scene, trace(scene));
    requireValid(scene);
    const Frame frame{scene, scene.render.resolution, Output::Radiance};
    const gl::Target target{
        {.size = frame.size, .colors = {GL_RGBA32F}, .depth = true, .samples = sampleCountFor(scene)}};
    beginFrame();
    DrawContext context{resources, frame, renderLightingInputs(frame)};
    rasterize(context, target, ownCanvas_, false);
    return readRadiance(target, scene.render);
}

FloatImage Pipeline::renderRadiance(const Scene& scene, const FloatImage& traced) {
    const Frame frame{scene, scene.render.resolution, Output::Radiance};
    const gl::Target target{{.size = frame.size, .colors = {GL_RGBA32F}, .depth = true}};
    composeTraced(frame, traced, target);
    return readRadiance(target, scene.render);
}

int Pipeline::sampleCountFor(const Scene& scene) {
    const int most = gl::capabilities().maxSamples;
    if (scene.render.samples <= most) return scene.render.samples;
    warnings.insert(fmt::format("render.samples is {}, but this driver draws at most {} a pixel", scene.render.samples,
                                counted(static_cast<std::size_t>(most), "sample")));
    return most;
}

// Only the shaders that light surfaces are slow to compile. The other passes' shaders are either small, or first needed
// together with a new variant of those.
bool Pipeline::needsCompiling(const Frame& frame, const Canvas& canvas, int samples, bool preview) {
    if (frame.program && !programs_.isCompiled(frame)) return true;
    const bool deferred = defersLighting && canvas.deferred_.wouldDraw(frame, samples, preview);
    return std::ranges::any_of(forwardDrawCalls(frame, RenderQueue::Opaque), [&](const DrawCall& call) {
        const bool fromGBuffer = deferred && call.batch->queue == RenderQueue::Opaque;
        return !resources.programs.isCompiled(fromGBuffer ? deferredLightingVariant(call.variant) : call.variant);
    });
}

trace::Input Pipeline::traceInput(const Scene& scene) {
    requireValid(scene);
    const Frame frame{scene, scene.render.resolution};
    beginFrame();
    return render::traceInput(frame, resources);
}

FloatImage Pipeline::trace(const Scene& scene) {
    trace::Tracer tracer{traceInput(scene), *traceCache};
    for (std::string& warning : tracer.warnings()) warnings.insert(std::move(warning));
    while (!tracer.isDone()) {
        tracer.renderPass();
        if (onTraceProgress) onTraceProgress(static_cast<double>(tracer.samples()) / scene.trace.samples);
    }
    return tracer.picture();
}

DrawContext Pipeline::composeTraced(const Frame& frame, const FloatImage& traced, const gl::Target& target) {
    beginFrame();
    DrawContext context{resources, frame, hasPointsOrLines(frame) ? renderLightingInputs(frame) : LightingInputs{}};
    drawTracedImage(context, traced, target);
    overlays_.draw(context);
    return context;
}

void Pipeline::present(const Scene& scene, const FloatImage& traced, Canvas& canvas) {
    const Frame frame{scene, scene.render.resolution, Output::Radiance};
    const gl::Target& picture = gl::ensure(canvas.back_, {.size = frame.size, .depth = true});
    const gl::Target& unresolved =
        gl::ensure(canvas.unresolved_, {.size = frame.size, .colors = {GL_RGBA32F}, .depth = true});
    DrawContext context = composeTraced(frame, traced, unresolved);
    resolveAndToneMap(context, unresolved, picture);
    gl::checkErrors("showing a traced picture");
    std::swap(canvas.front_, canvas.back_);
}

double Pipeline::milliseconds(const Scene& scene) {
    std::array<double, 6> times{};
    for (double& time : times) {
        shadows.invalidate();
        ssao_.invalidate();
        catcher_.invalidate();
        time = gl::timeDraws([&] { draw(scene, ownCanvas_); }).rendering;
    }
    const std::span warm = std::span{times}.subspan(1); // the first frame may have compiled shaders
    std::ranges::sort(warm);
    return warm[warm.size() / 2];
}

std::vector<glm::vec4> Pipeline::curves(const Scene& scene, const Material& material, const Light& light,
                                        double lightAngle, double distance) {
    return sampleCurves(resources, scene, material, light, lightAngle, distance);
}

Probe Pipeline::probe(const Scene& scene, const glm::ivec2& pixel) {
    requireInside(pixel, scene.render.resolution);
    if (isRayTraced(scene.render)) {
        Probe found = probe(directLightOnly(scene), pixel);
        addTracedLight(found, scene, trace::Tracer{traceInput(scene), *traceCache}.probe(pixel));
        return found;
    }
    requireValid(scene);
    const Frame frame{scene, scene.render.resolution};
    beginFrame();
    const std::optional<glm::dvec3> skyRadiance = skybox_.radianceAt(frame, resources, pixel);
    DrawContext context{resources, frame, renderLightingInputs(frame)};
    if (auto found = frame.program ? probeProgram(context, programs_, pixel) : std::nullopt) return std::move(*found);
    Probe found = probePixel(context, pixel, skyRadiance);
    if (found.hit || !frame.catchesShadows) return found;
    return probeShadowCatcher(context, pixel, std::move(found));
}

// The ordinary ground lies in the same place, so a probe of that gives the point and each light's visibility.
Probe Pipeline::probeShadowCatcher(DrawContext& context, const glm::ivec2& pixel, Probe background) {
    const Scene& scene = context.frame().scene;
    const glm::dvec4 shadow = catcher_.shadowAt(context, pixel);
    Scene withLitGround = directLightOnly(scene);
    withLitGround.render.shadows = scene.render.shadows;
    withLitGround.view.variable.clear();
    Probe ground = probe(withLitGround, pixel);
    if (ground.subject != Probe::Subject::Ground) return background;
    const bool showsSky = background.subject == Probe::Subject::Sky;
    return asShadowCatcher(std::move(ground), scene.render,
                           showsSky ? std::optional{background.environmentDiffuse} : std::nullopt, shadow);
}

ShaderValues Pipeline::shaderValues(const Scene& scene, const glm::ivec2& pixel) {
    requireInside(pixel, scene.render.resolution);
    if (isRayTraced(scene.render)) return {};
    requireValid(scene);
    const Frame frame{scene, scene.render.resolution};
    beginFrame();
    DrawContext context{resources, frame, renderLightingInputs(frame)};
    return recorder_.valuesAt(context, programs_, pixel);
}

} // namespace shadelab::render
