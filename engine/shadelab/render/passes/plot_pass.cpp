#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>
#include <shadelab/render/passes/plot_pass.hpp>

namespace shadelab::render {

std::vector<glm::vec4> sampleCurves(GpuResources& resources, const Scene& scene, const Material& material, Light light,
                                    double lightAngle, double distance) {
    constexpr int samples = 361;
    const Scene reflectionOnly{
        .render = scene.render, .lights = {}, .parameters = scene.parameters, .reflections = scene.reflections};
    const Frame frame{reflectionOnly, {samples, 1}};
    DrawContext context{resources, frame};
    light.enabled = true;
    light.position = {0, 0, 0};
    light.direction = {0, 0, -1};
    context.setLights({blockOf(light)});

    const gl::Target target{{.size = frame.size, .colors = {GL_RGBA32F}}};
    target.bind();
    const Variant variant{.pass = PassKind::Plots,
                          .reflection = frame.variant.reflection,
                          .custom = frame.variant.custom,
                          .lights = {kindOf(light)},
                          .smoothRanges = {light.smoothRange}};
    const gl::Program& program = context.use(variant, material);
    program.set("plotSamples", float{samples});
    program.set("lightAngle", static_cast<float>(glm::radians(lightAngle)));
    program.set("plotDistance", static_cast<float>(distance));
    gl::drawFullscreenTriangle();
    return target.readFloats();
}

} // namespace shadelab::render
