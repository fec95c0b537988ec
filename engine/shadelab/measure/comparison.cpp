#include <shadelab/io/scene_file.hpp>
#include <shadelab/measure/compare_panes.hpp>
#include <shadelab/measure/image_difference.hpp>
#include <shadelab/render/pipeline.hpp>
#include <shadelab/scene/panes.hpp>

namespace shadelab {

Comparison comparePanes(render::Pipeline& pipeline, const Scene& scene, std::span<const Pane> panes,
                        const Pane& against) {
    const auto sceneOf = [&](const Pane& pane) {
        Scene changed = paneScene(scene, pane);
        resolveScene(changed); // a mode may name a file
        return changed;
    };
    Comparison comparison{.against = paneLabel(scene, against), .reference = pipeline.render(sceneOf(against))};
    for (const Pane& pane : panes) {
        const Scene changed = sceneOf(pane);
        Image picture = pipeline.render(changed);
        const ImageDifference difference = compareImages(picture, comparison.reference);
        comparison.modes.push_back({.label = paneLabel(scene, pane),
                                    .picture = std::move(picture),
                                    .milliseconds = pipeline.milliseconds(changed),
                                    .rmse = difference.rmse,
                                    .maxError = difference.maxError(),
                                    .psnr = difference.psnr()});
    }
    return comparison;
}

Comparison compareModes(Renderer& renderer, const Scene& scene, const std::vector<std::string>& modes,
                        const std::string& against) {
    std::vector<Pane> panes;
    panes.reserve(modes.size());
    for (const std::string& mode : modes) panes.push_back({.label = mode, .mode = mode});
    return comparePanes(render::pipelineFor(renderer, scene), scene, panes, {.label = against, .mode = against});
}

} // namespace shadelab
