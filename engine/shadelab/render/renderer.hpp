#pragma once

#include <shadelab/core/image.hpp>
#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/scene/scene.hpp>

#include <memory>

namespace shadelab {

namespace render {
class Pipeline;
}

/// Draws scenes into images. It keeps shaders, meshes and textures on the GPU, so a second picture is quick.
class Renderer {
public:
    /// The context must outlive the renderer.
    explicit Renderer(const OffscreenContext& context);
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;
    ~Renderer();

    /// Throws InputError if the scene cannot be drawn, and MachineError if the driver cannot draw it.
    Image render(const Scene& scene);

private:
    const OffscreenContext& context_;
    std::unique_ptr<render::Pipeline> pipeline_;
};

} // namespace shadelab
