#include <shadelab/render/pipeline.hpp>
#include <shadelab/render/renderer.hpp>
#include <shadelab/scene/validation.hpp>

namespace shadelab {

Renderer::Renderer(const OffscreenContext& context) : context_{context} {
    context_.makeCurrent();
    pipeline_ = std::make_unique<render::Pipeline>();
}

Renderer::~Renderer() {
    context_.release(pipeline_);
}

Image Renderer::render(const Scene& scene) {
    checkScene(scene);
    checkResolved(scene);
    context_.makeCurrent();
    return pipeline_->render(scene);
}

} // namespace shadelab
