#include "cli/animation.hpp"
#include "cli/commands.hpp"
#include "cli/console_pipeline.hpp"
#include "cli/empty_picture.hpp"
#include "cli/json.hpp"
#include "common/sheet.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/measure/compare_panes.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <algorithm>

namespace shadelab::cli {
namespace {

std::vector<Pane> panesFor(Scene scene, const CompareOptions& options) {
    constexpr std::size_t mostModes = 16;
    if (options.panes) {
        if (scene.panes.empty()) fail("--panes: the scene has no [[pane]] tables");
        for (Pane& pane : scene.panes) pane.label = paneLabel(scene, pane);
        return scene.panes;
    }
    std::vector<Pane> panes;
    for (const std::string& word : split(options.modes, ',')) {
        const std::string mode{trim(word)};
        at("--modes", [&] { applyMode(scene.render, mode); });
        panes.push_back({.label = mode, .mode = mode});
    }
    if (panes.size() > mostModes) fail("--modes names {} modes, and the limit is {}", panes.size(), mostModes);
    return panes;
}

/// The pane to measure from. It need not be one of those on the sheet.
Pane referenceFor(const std::vector<Pane>& panes, const std::string& against) {
    const auto named = std::ranges::find(panes, against.empty() ? "phong" : against, &Pane::label);
    if (named != panes.end()) return *named;
    return against.empty() ? panes.back() : Pane{.label = against, .mode = against};
}

} // namespace

Status runCompare(const app::InputOptions& input, const CompareOptions& options, bool json) {
    if (options.frames.count) {
        return runAnimation(input, options.frames, options.output, [&](const Scene& scene) {
            const std::vector<Pane> panes = panesFor(scene, options);
            return app::AnimationSubject{scene, panes, referenceFor(panes, options.against),
                                         options.flip || scene.view.flip};
        });
    }
    refuseAnimationName(options.output);
    if (options.output.empty() && !json) fail("compare needs -o OUT.png, or --json");
    app::requirePngName(options.output);
    const app::Session session{input, {&options.output, 1}};
    const std::vector<Pane> panes = panesFor(session.scene, options);
    const Pane against = referenceFor(panes, options.against);
    ConsolePipeline pipeline;
    const Comparison sheet = comparePanes(pipeline, session.scene, panes, against);
    explainIfEmpty(pipeline, session.scene,
                   std::ranges::all_of(sheet.modes, [](const ComparedMode& mode) { return isBlank(mode.picture); }));
    if (!options.output.empty())
        writePng(options.output, app::drawSheet(sheet, options.flip || session.scene.view.flip));

    if (json) {
        Json rows = Json::array();
        for (const ComparedMode& pane : sheet.modes) {
            rows.push_back({{"mode", pane.label},
                            {"rmse", pane.rmse},
                            {"max_error", pane.maxError},
                            {"psnr", toJson(pane.psnr)},
                            {"flip", pane.flip},
                            {"milliseconds", pane.milliseconds}});
        }
        printJson({{"against", against.label}, {"modes", rows}});
        return Status::Done;
    }
    const std::string heading = "Against " + against.label;
    std::size_t width = heading.size();
    for (const Pane& pane : panes) width = std::max(width, pane.label.size());
    fmt::print("{:<{}}{:>8}{:>11}{:>10}{:>8}{:>10}\n", heading, width + 2, "RMSE", "Max error", "PSNR", "FLIP",
               "Frame");
    for (const ComparedMode& pane : sheet.modes) {
        const auto psnr = pane.psnr;
        fmt::print("{:<{}}{:8.4f}{:11.4f}{:>10}{:8.4f} {:6.1f} ms\n", pane.label, width + 2, pane.rmse, pane.maxError,
                   psnr ? fmt::format("{:.1f} dB", *psnr) : "equal", pane.flip, pane.milliseconds);
    }
    return Status::Done;
}

} // namespace shadelab::cli
