#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/render/pipeline.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <chrono>
#include <utility>

namespace shadelab::render {

namespace {

void requireValid(const Scene& scene) {
    if (const auto problem = findProblem(scene)) throw InputError{problem->message};
}

/// Such as the opaque back of a see-through front.
bool hasOnlyOpaqueTexels(const DrawCall& call) {
    const Variant& variant = call.variant;
    return call.material->opacity >= 1 &&
           (variant.cutout || (variant.coverage == CoverageSource::None && !variant.vertexAlpha));
}

FloatImage upsideDown(FloatImage image) {
    for (int y = 0; y < image.size.y / 2; ++y)
        std::swap_ranges(&image.at(0, y), &image.at(0, y + 1), &image.at(0, image.size.y - 1 - y));
    return image;
}

} // namespace

int Pipeline::samplesFor(const Scene& scene) {
    const int most = std::min(gl::integer(GL_MAX_COLOR_TEXTURE_SAMPLES), gl::integer(GL_MAX_DEPTH_TEXTURE_SAMPLES));
    if (scene.render.samples <= most) return scene.render.samples;
    warnings.insert(fmt::format("render.samples is {}, but this driver draws at most {} a pixel", scene.render.samples,
                                counted(static_cast<std::size_t>(most), "sample")));
    return most;
}

// Depth buffers, shadow maps and the steps of rays are spread over the whole scene, however little of it is in view.
void Pipeline::warnOfScale(const Frame& frame) {
    constexpr double deepest = 1 << 24; // the far plane over the near one, at which 24 bits tell no far depths apart
    constexpr double widest = 200;      // the scene over the view, at which a few texels of a map fill the picture
    const Viewpoint& view = frame.viewpoint;
    if (view.perspective && view.farPlane > deepest * view.nearPlane)
        warnings.insert("the scene is too deep for the depth buffer, so far surfaces may be missing; set camera.near "
                        "or camera.far");
    if (frame.bounds.radius() <= widest * view.height) return;
    const auto warn = [&](std::string_view consequence) {
        warnings.insert(fmt::format("the scene is far wider than the view, so {}", consequence));
    };
    const RenderSettings& render = frame.scene.render;
    if (render.shadows) warn("shadow maps are too coarse to show its shadows; the shading 'traced' has exact ones");
    if (render.occlusion && !render.occlusionRadius)
        warn("the default render.occlusion_radius is too large to show any detail; set a smaller one");
    if (std::ranges::count(frame.batches, RenderQueue::Glass, &Batch::queue) > 0)
        warn("what is seen through glass is only roughly placed; the shading 'traced' is exact");
}

void Pipeline::prepare(Frame& frame) {
    warnOfScale(frame);
    resources.begin(frame);
    shadows.run(frame, resources);
    environment.prepare(frame, resources);
    ssao_.run(frame, resources);
}

void Pipeline::drawInto(const Frame& frame, const gl::Target& target, Canvas& canvas, bool preview) {
    target.bind();
    gl::clear(frame.needsToneMapPass() ? glm::vec4{0} : glm::vec4{frame.block.background, 1});
    environment.drawBehind(frame, resources);
    const bool deferred = defersLighting && canvas.deferred_.run(frame, resources, target, preview);
    if (deferred) ++deferredFrames_;
    drawBatches(frame, target, deferred ? RenderQueue::Ground : RenderQueue::Opaque);
    overlays_.run(frame, resources);
}

void Pipeline::toneMap(const Frame& frame, const gl::Target& drawn, const gl::Target& picture) {
    drawn.bind();
    const int samples = std::max(gl::integer(GL_SAMPLES), 1); // a driver may give more than it is asked for
    picture.bind();
    const gl::Program& program = resources.programs.use(outputVariant(frame.variant, PassKind::ToneMap));
    samples > 1 ? gl::bindTexture(FirstPassUnit + 1, GL_TEXTURE_2D_MULTISAMPLE, drawn.color())
                : gl::bindTexture(FirstPassUnit, GL_TEXTURE_2D, drawn.color());
    program.set("single", int{FirstPassUnit});
    program.set("multiple", FirstPassUnit + 1);
    program.set("samples", samples);
    program.set("scale", glm::vec2{frame.size} / glm::vec2{picture.format().size});
    program.set("transparent", frame.scene.render.transparent ? 1 : 0);
    gl::drawFullscreenTriangle();
}

trace::Input Pipeline::traceInput(const Scene& scene) {
    requireValid(scene);
    const Frame frame{scene, scene.render.resolution};
    resources.begin(frame);
    return render::traceInput(frame, resources);
}

FloatImage Pipeline::trace(const Scene& scene) {
    trace::Tracer tracer{traceInput(scene), *traceCache};
    for (std::string& warning : tracer.warnings()) warnings.insert(std::move(warning));
    while (!tracer.isDone()) {
        tracer.addSample();
        if (onTraceProgress) onTraceProgress(static_cast<double>(tracer.samples()) / scene.trace.samples);
    }
    return tracer.picture();
}

// Points, lines and overlays are rasterised over it.
void Pipeline::drawTracedInto(Frame& frame, const FloatImage& traced, const gl::Target& target) {
    const View& view = frame.scene.view;
    const bool allSurfaces = std::ranges::all_of(frame.batches, &Batch::hasPolygons);
    allSurfaces ? resources.begin(frame) : prepare(frame);
    target.bind();
    gl::clearDepthAndStencil();
    target.writeFloats(upsideDown(traced).pixels);
    if (allSurfaces && !view.grid && !view.edges && !view.hardEdges && !view.normals) return;
    for (const Batch& batch : frame.batches) {
        for (DrawCall call : batch.queue == RenderQueue::Opaque || !batch.hasPolygons() ? drawCallsOf(frame, batch)
                                                                                        : std::vector<DrawCall>{}) {
            if (batch.hasPolygons()) call.variant = depthVariant(call.variant);
            resources.paint(
                frame, call,
                {.depth = gl::Depth::TestAndWrite, .color = batch.hasPolygons() ? gl::Color::Keep : gl::Color::Cover});
        }
    }
    overlays_.run(frame, resources);
}

void Pipeline::present(const Scene& scene, const FloatImage& traced, Canvas& canvas) {
    Frame frame{scene, scene.render.resolution, Output::Light};
    const gl::Target& picture = gl::ensure(canvas.picture_, {.size = frame.size, .depth = true});
    const gl::Target& drawn = gl::ensure(canvas.drawn_, {.size = frame.size, .colors = {GL_RGBA32F}, .depth = true});
    drawTracedInto(frame, traced, drawn);
    toneMap(frame, drawn, picture);
    gl::checkErrors("showing a traced picture");
}

void Pipeline::drawFrame(const Scene& scene, Canvas& canvas, bool preview, int coarseness) {
    if (isRayTraced(scene.render) && !preview) return present(scene, trace(scene), canvas);
    requireValid(scene);
    const glm::ivec2 size = scene.render.resolution;
    Frame frame{scene, (size + coarseness - 1) / coarseness};
    prepare(frame);
    const int samples = preview ? 1 : samplesFor(scene);
    const gl::Target& picture = gl::ensure(canvas.next_, {.size = size, .depth = true});
    if (samples == 1 && !frame.needsToneMapPass() && !frame.isCoarse()) {
        drawInto(frame, picture, canvas, preview);
    } else {
        const GLenum format = frame.variant.hdr ? GL_RGBA16F : GL_RGBA8;
        const gl::Target& drawn =
            gl::ensure(canvas.drawn_, {.size = frame.size, .colors = {format}, .depth = true, .samples = samples});
        drawInto(frame, drawn, canvas, preview);
        toneMap(frame, drawn, picture);
    }
    gl::checkErrors("drawing a frame");
    std::swap(canvas.picture_, canvas.next_);
}

FloatImage Pipeline::renderLight(const Scene& scene) {
    requireValid(scene);
    Frame frame{scene, scene.render.resolution, Output::Light};
    const bool traced = isRayTraced(scene.render);
    if (!traced) prepare(frame);
    const gl::Target drawn{
        {.size = frame.size, .colors = {GL_RGBA32F}, .depth = true, .samples = traced ? 1 : samplesFor(scene)}};
    const gl::Target resolved{{.size = frame.size, .colors = {GL_RGBA32F}}};
    traced ? drawTracedInto(frame, trace(scene), drawn) : drawInto(frame, drawn, own_, false);
    drawn.copyTo(resolved, GL_COLOR_BUFFER_BIT);
    FloatImage image = upsideDown({frame.size, resolved.readFloats()});
    const RenderSettings& render = scene.render;
    const glm::vec4 behind{render.srgb ? linearFromSrgb(render.background) : render.background, 1};
    for (glm::vec4& pixel : render.transparent ? std::span<glm::vec4>{} : image.pixels) pixel += (1 - pixel.a) * behind;
    return image;
}

// Hair and leaves overlap within one mesh, which no sorting of whole objects can put right. So the opaque texels of
// blended surfaces are drawn first, with depth. The blended pass then fails the depth test there, and adds only the
// rest.
void Pipeline::drawOpaqueTexels(const Frame& frame) {
    for (const Batch& batch : frame.batches) {
        if (batch.queue != RenderQueue::Blended) continue;
        for (DrawCall call : drawCallsOf(frame, batch)) {
            if (call.material->opacity < 1) continue;
            call.variant.opaqueTexelsOnly = true;
            resources.paint(frame, call, {.depth = gl::Depth::TestAndWrite, .color = frame.blending()});
        }
    }
}

void Pipeline::drawBatches(const Frame& frame, const gl::Target& target, RenderQueue first) {
    bool firstGlass = true;
    bool firstSeenThrough = true;
    for (const Batch& batch : frame.batches) {
        if (batch.queue < first) continue;
        if (batch.queue >= RenderQueue::Glass && std::exchange(firstSeenThrough, false)) drawOpaqueTexels(frame);
        if (batch.queue == RenderQueue::Glass) {
            glass_.run(frame, batch, resources, target, std::exchange(firstGlass, false));
            continue;
        }
        const gl::DrawState state{.depth =
                                      batch.queue == RenderQueue::Blended ? gl::Depth::Test : gl::Depth::TestAndWrite,
                                  .color = batch.queue == RenderQueue::Opaque ? gl::Color::Replace : frame.blending()};
        for (const DrawCall& call : drawCallsOf(frame, batch)) {
            if (batch.queue != RenderQueue::Blended || !hasOnlyOpaqueTexels(call)) resources.paint(frame, call, state);
        }
    }
}

Image Pipeline::render(const Scene& scene) {
    draw(scene, own_);
    return own_.picture().readImage();
}

double Pipeline::milliseconds(const Scene& scene) {
    using Clock = std::chrono::steady_clock;
    std::array<double, 6> times{};
    for (double& time : times) {
        shadows.forget();
        ssao_.forget();
        const auto start = Clock::now();
        draw(scene, own_);
        glFinish();
        time = std::chrono::duration<double, std::milli>(Clock::now() - start).count();
    }
    std::sort(times.begin() + 1, times.end()); // the first may have compiled
    return times[3];
}

std::vector<glm::vec4> Pipeline::curves(const Scene& scene, const Material& material, Light light, double lightAngle,
                                        double distance) {
    constexpr int samples = 361;
    light.enabled = true;
    light.position = {0, 0, 0};
    light.direction = {0, 0, -1};
    resources.setLights({blockOf(light)});
    const Variant shared = variantOf(scene);
    const gl::Target target{{.size = {samples, 1}, .colors = {GL_RGBA32F}}};
    target.bind();
    const gl::Program& program = resources.use(scene,
                                               {.pass = PassKind::Plots,
                                                .reflection = shared.reflection,
                                                .custom = shared.custom,
                                                .lights = {kindOf(light)},
                                                .smoothRanges = {light.smoothRange}},
                                               material);
    program.set("plotSamples", float{samples});
    program.set("lightAngle", static_cast<float>(glm::radians(lightAngle)));
    program.set("plotDistance", static_cast<float>(distance));
    gl::drawFullscreenTriangle();
    return target.readFloats();
}

Probe Pipeline::probe(const Scene& scene, const glm::ivec2& pixel) {
    const glm::ivec2 size = scene.render.resolution;
    if (pixel.x < 0 || pixel.y < 0 || pixel.x >= size.x || pixel.y >= size.y) {
        fail("pixel {} {} is outside the picture; X runs from 0 to {} and Y from 0 to {}", pixel.x, pixel.y, size.x - 1,
             size.y - 1);
    }
    if (isRayTraced(scene.render)) {
        Probe found = probe(directLightOnly(scene), pixel);
        addTracedLight(found, scene, trace::Tracer{traceInput(scene), *traceCache}.probe(pixel));
        return found;
    }
    requireValid(scene);
    Frame frame{scene, size};
    prepare(frame);
    return probePixel(frame, resources, pixel, environment.radianceAt(frame, resources, pixel));
}

} // namespace shadelab::render
