#include <shadelab/io/scene_file.hpp>
#include <shadelab/measure/compare_panes.hpp>
#include <shadelab/measure/flip.hpp>
#include <shadelab/measure/image_difference.hpp>
#include <shadelab/render/pipeline.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <chrono>

namespace shadelab {

Comparison comparePanes(const RenderFunction& draw, const FrameTimer& timeFrame, const Scene& scene,
                        std::span<const Pane> panes, const Pane& against) {
    const auto sceneOf = [&](const Pane& pane) {
        Scene changed = paneScene(scene, pane);
        resolveScene(changed); // a mode may name a file
        return changed;
    };
    // Tracing is too slow to repeat just to time it, so the first render is timed too.
    const auto drawTimed = [&](const Scene& changed) {
        const auto start = std::chrono::steady_clock::now();
        Image picture = draw(changed);
        return std::pair{std::move(picture),
                         std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count()};
    };
    const Scene referenceScene = sceneOf(against);
    const auto reference = drawTimed(referenceScene);
    Comparison comparison{.against = paneLabel(scene, against), .reference = reference.first};
    for (const Pane& pane : panes) {
        const Scene changed = sceneOf(pane);
        auto [picture, firstRenderTime] = changed == referenceScene ? reference : drawTimed(changed);
        const double flip = flipBetween(comparison.reference, picture).mean;
        const ImageDifference difference = compareImages(picture, comparison.reference);
        comparison.modes.push_back({.label = paneLabel(scene, pane),
                                    .picture = std::move(picture),
                                    .milliseconds = isRayTraced(changed.render) ? firstRenderTime : timeFrame(changed),
                                    .rmse = difference.rmse,
                                    .maxError = difference.maxError(),
                                    .psnr = difference.psnr(),
                                    .flip = flip});
    }
    return comparison;
}

Comparison comparePanes(render::Pipeline& pipeline, const Scene& scene, std::span<const Pane> panes,
                        const Pane& against) {
    const RenderFunction draw = [&](const Scene& changed) { return pipeline.render(changed); };
    const FrameTimer timeFrame = [&](const Scene& changed) { return pipeline.milliseconds(changed); };
    return comparePanes(draw, timeFrame, scene, panes, against);
}

Comparison compareModes(Renderer& renderer, const Scene& scene, const std::vector<std::string>& modes,
                        const std::string& against) {
    std::vector<Pane> panes;
    panes.reserve(modes.size());
    for (const std::string& mode : modes) panes.push_back({.label = mode, .mode = mode});
    return comparePanes(render::pipelineFor(renderer, scene), scene, panes, {.label = against, .mode = against});
}

} // namespace shadelab
