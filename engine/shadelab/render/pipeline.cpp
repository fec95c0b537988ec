#include <shadelab/core/fail.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/render/pipeline.hpp>
#include <shadelab/scene/validation.hpp>

#include <algorithm>
#include <chrono>
#include <utility>

namespace shadelab::render {

void Pipeline::drawFrame(const Scene& scene, Canvas& canvas, bool rough) {
    if (const auto problem = findProblem(scene)) throw InputError{problem->message};
    Frame frame{scene, scene.render.resolution};
    painter.begin(frame);
    shadows.run(frame, painter);

    const int samples = rough ? 1 : std::min(scene.render.samples, gl::integer(GL_MAX_SAMPLES));
    const gl::Target& picture = gl::ensure(canvas.picture_, {.size = frame.size, .depth = true});
    const gl::Target& target =
        samples > 1 ? gl::ensure(canvas.multisampled_, {.size = frame.size, .depth = true, .samples = samples})
                    : picture;
    target.bind();
    gl::clear({frame.block.background, 1});
    const bool relit = defersLighting && canvas.relight_.run(frame, painter, target, rough);
    if (relit) ++deferredFrames_;
    drawBatches(frame, target, relit ? Layer::Ground : Layer::Opaque);
    overlays_.run(frame, painter);
    if (samples > 1) target.copyTo(picture, GL_COLOR_BUFFER_BIT);
    gl::checkErrors("drawing a frame");
}

void Pipeline::drawBatches(const Frame& frame, const gl::Target& target, Layer first) {
    bool firstGlass = true;
    for (const Batch& batch : frame.batches) {
        if (batch.layer < first) continue;
        if (batch.layer == Layer::Glass) {
            glass_.run(frame, batch, painter, target, std::exchange(firstGlass, false));
            continue;
        }
        const gl::DrawState state{.depth = batch.layer == Layer::Blended ? gl::Depth::Test : gl::Depth::TestAndWrite,
                                  .color = batch.layer == Layer::Opaque ? gl::Color::Replace : gl::Color::Blend};
        for (const Stroke& stroke : strokesOf(frame, batch)) painter.paint(frame, stroke, state);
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
    painter.setLights({blockOf(light)});
    const Variant shared = variantOf(scene);
    const gl::Target target{{.size = {samples, 1}, .colors = {GL_RGBA32F}}};
    target.bind();
    const gl::Program& program = painter.use(scene,
                                             {.purpose = Purpose::Plots,
                                              .reflection = shared.reflection,
                                              .custom = shared.custom,
                                              .lights = {kindOf(light)}},
                                             material);
    program.set("plotSamples", float{samples});
    program.set("lightAngle", static_cast<float>(glm::radians(lightAngle)));
    program.set("plotDistance", static_cast<float>(distance));
    gl::drawEveryPixel();
    return target.readFloats();
}

Probe Pipeline::probe(const Scene& scene, const glm::ivec2& pixel) {
    const glm::ivec2 size = scene.render.resolution;
    if (pixel.x < 0 || pixel.y < 0 || pixel.x >= size.x || pixel.y >= size.y) {
        fail("pixel {} {} is outside the picture; X runs from 0 to {} and Y from 0 to {}", pixel.x, pixel.y, size.x - 1,
             size.y - 1);
    }
    if (const auto problem = findProblem(scene)) throw InputError{problem->message};
    Frame frame{scene, size};
    painter.begin(frame);
    shadows.run(frame, painter);
    return probePixel(frame, painter, pixel);
}

} // namespace shadelab::render
