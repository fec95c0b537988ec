#pragma once

#include <shadelab/core/api.hpp>
#include <shadelab/core/image.hpp>
#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/render/probe.hpp>
#include <shadelab/scene/scene.hpp>

#include <memory>

namespace shadelab {

class Renderer;

namespace render {
class Pipeline;
Pipeline& pipelineFor(Renderer& renderer, const Scene& scene); ///< for the library's own use
} // namespace render

/// Draws scenes into images. It keeps shaders, meshes and textures on the GPU, so a second picture is quick to draw.
class Renderer {
public:
    /// The context must outlive the renderer.
    SHADELAB_API explicit Renderer(const OffscreenContext& context);
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;
    SHADELAB_API ~Renderer();

    /// Draws the scene at its resolution. It throws InputError if the scene cannot be drawn, and MachineError if the
    /// driver cannot draw it.
    SHADELAB_API Image render(const Scene& scene);

    /// Explains the colour of the pixel at x and y, counted from the top left. It throws as `render` does.
    SHADELAB_API render::Probe probe(const Scene& scene, int x, int y);

private:
    friend render::Pipeline& render::pipelineFor(Renderer& renderer, const Scene& scene);

    const OffscreenContext& context_;
    std::unique_ptr<render::Pipeline> pipeline_;
};

} // namespace shadelab
