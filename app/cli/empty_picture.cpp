#include "cli/empty_picture.hpp"

#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/shadow_catcher.hpp>

#include <algorithm>

namespace shadelab::cli {
namespace {

/// A sky, the ground or the grid fills an empty picture too, so compare it with one whose objects are invisible.
bool looksTheSameWithoutObjects(render::Pipeline& pipeline, Scene scene) {
    scene.render.shading = Shading::Unlit;
    if (groundIsShadowCatcher(scene)) scene.render.ground = false; // unlit, it would only cause a warning
    scene.view.variable.clear();
    scene.render.samples = 1;
    const Image with = pipeline.render(scene);
    for (auto& [name, material] : scene.materials) material.opacity = material.transmission = 0;
    return pipeline.render(scene) == with;
}

} // namespace

bool isBlank(const Image& picture) {
    return std::equal(picture.rgba.begin() + 4, picture.rgba.end(), picture.rgba.begin());
}

bool isBlank(const FloatImage& picture) {
    return std::ranges::adjacent_find(picture.pixels, std::not_equal_to{}) == picture.pixels.end();
}

void explainIfEmpty(render::Pipeline& pipeline, const Scene& scene, bool pictureIsBlank) {
    const bool hasBackdrop = scene.environment.visible || scene.render.ground || scene.view.grid;
    if (!pictureIsBlank &&
        (!hasBackdrop || diagnoseLighting(scene).empty() || !looksTheSameWithoutObjects(pipeline, scene)))
        return;
    for (std::string& problem : diagnose(scene)) pipeline.warnings.insert(std::move(problem));
}

} // namespace shadelab::cli
