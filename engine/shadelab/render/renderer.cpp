#include <shadelab/render/pipeline.hpp>
#include <shadelab/render/renderer.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>

namespace shadelab {

Renderer::Renderer(const OffscreenContext& context) : context_{context} {
    context_.makeCurrent();
    pipeline_ = std::make_unique<render::Pipeline>();
}

Renderer::~Renderer() {
    context_.release(pipeline_);
}

render::Pipeline& render::pipelineFor(Renderer& renderer, const Scene& scene) {
    checkScene(scene);
    checkResolved(scene);
    renderer.context_.makeCurrent();
    return *renderer.pipeline_;
}

Image Renderer::render(const Scene& scene) {
    return render::pipelineFor(*this, scene).render(scene);
}

render::Probe Renderer::probe(const Scene& scene, int x, int y) {
    return render::pipelineFor(*this, scene).probe(scene, {x, y});
}

} // namespace shadelab
