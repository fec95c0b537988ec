#include <shadelab/render/passes/tone_map_pass.hpp>

namespace shadelab::render {

void resolveAndToneMap(DrawContext& context, const gl::Target& source, const gl::Target& picture) {
    const Frame& frame = context.frame();
    const int samples = source.actualSamples();
    picture.bind();
    const gl::Program& program = context.use(outputVariant(frame.variant, PassKind::ToneMap));
    program.bindTexture(samples > 1 ? "multisampledSource" : "source", source.color());
    program.set("samples", samples);
    program.set("scale", glm::vec2{frame.size} / glm::vec2{picture.format().size});
    program.set("transparent", frame.scene.render.transparent ? 1 : 0);
    gl::drawFullscreenTriangle();
}

} // namespace shadelab::render
