#include <shadelab/render/environment/prefilter.hpp>
#include <shadelab/render/passes/environment_pass.hpp>
#include <shadelab/scene/environment/sky.hpp>

namespace shadelab::render {

EnvironmentLighting EnvironmentPass::render(const Frame& frame, GpuResources& resources) {
    prefiltered_.dropExpired();
    if (!frame.sky) return {};
    const FloatImage& image = frame.sky->image;
    const bool srgb = needsSrgbDecoding(*frame.sky, frame.scene.render);
    const RadianceTexture& map = prefiltered_.get(frame.sky, srgb, [&] {
        return layeredRadianceTexture(srgb ? prefilteredEnvironment(decoded(image)) : prefilteredEnvironment(image));
    });
    return {.prefilteredMap = map.texture.name(),
            .radianceScale = map.scale,
            .lobeTables = lobes_.tablesFor(frame, resources)};
}

} // namespace shadelab::render
