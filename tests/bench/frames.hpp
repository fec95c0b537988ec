#pragma once

#include "support/scenes.hpp"

#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/measure/image_difference.hpp>
#include <shadelab/render/pipeline.hpp>

#include <benchmark/benchmark.h>

namespace shadelab::bench {

/// The mesh under eight lights of mixed types, with no anti-aliasing.
inline Scene litScene(Mesh mesh, Shading shading) {
    Scene scene{.render = {.shading = shading, .samples = 1},
                .camera = {.position = glm::dvec3{2, 2, 10.5}, .target = glm::dvec3{0}, .nearPlane = 4, .farPlane = 20},
                .lights = {},
                .materials = {{"m", defaultMaterial().values}},
                .objects = {tests::objectOf(std::move(mesh), "m")}};
    tests::Random random{1};
    for (int i = 0; i < 8; ++i) {
        scene.lights.push_back(random.light());
        scene.lights.back().type = static_cast<LightType>(i % 3);
    }
    return tests::changed(scene, {});
}

class Frames {
public:
    void draw(const Scene& scene) {
        context.makeCurrent();
        pipeline.draw(scene, canvas);
        glFinish();
    }
    void requirePicture(benchmark::State& state, const Image& picture) const {
        context.makeCurrent();
        if (compareImages(canvas.picture().readImage(), picture).fractionBeyond(2) > 1e-3)
            state.SkipWithError("the pictures differ");
    }

    OffscreenContext context;
    render::Pipeline pipeline;
    render::Canvas canvas;
};

} // namespace shadelab::bench
