#include "viewer/document/fit_job.hpp"

#include "viewer/document/scene_presets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/program/bindings.hpp>

#include <fmt/format.h>

#include <cmath>

namespace shadelab::viewer {
namespace {

/// The number of frames is not known in advance, so the bar approaches its end and never reaches it.
double fitProgress(int frames) {
    constexpr double typicalFrames = 40;
    return 1 - std::exp(-2 * frames / typicalFrames);
}

void applyFit(Workspace& workspace, const Fit& fit) {
    if (!fit.improved) {
        workspace.notice = {"No values come closer than these, so none has changed"};
        return;
    }
    for (const auto& [name, material] : fit.materials) {
        workspace.scene.materials.at(name) = material;
        updateClassicPane(workspace.scene, name);
    }
    workspace.notice = {fmt::format("Fitted {}: the RMSE went from {:.4f} to {:.4f}. Ctrl+Z takes it back",
                                    counted(fit.materials.size(), "material"), fit.rmseBefore, fit.rmseAfter)};
}

} // namespace

JobRequest makeFitJob(Workspace& workspace, Scene shown, const FitOptions& options) {
    shown.materials = workspace.scene.materials; // without the pane's overrides
    shown.view.variable.clear();
    if (drawsProgram(shown.render)) { // the target must not have lights that the program lacks
        workspace.attempt([&] {
            for (const std::size_t light : program::bindInputs(*program::programOf(shown), shown).lightsWithoutSlot)
                shown.lights[light].enabled = false;
        });
    }
    const glm::ivec2 savedResolution = workspace.scene.render.resolution;
    const auto work = [&workspace, shown, options, savedResolution](JobRenderer& renderer) {
        int frames = 0;
        const RenderFunction draw = [&](const Scene& trial) {
            renderer.setProgressRange(fitProgress(frames), fitProgress(frames + 1));
            ++frames;
            return renderer.render(trial);
        };
        Scene scene = shown;
        const FitRequest request{
            .target = fitTarget(scene, options.target, draw), .keys = options.keys, .materials = options.materials};
        // A target that `render` made has the scene's resolution, which is rarely the pane's.
        if (glm::ivec2{request.target.width, request.target.height} == savedResolution)
            scene.render.resolution = savedResolution;
        return [&workspace, fit = fitMaterials(scene, request, draw)] { applyFit(workspace, fit); };
    };
    return {.title = "Fitting", .failure = "Not fitted", .work = work};
}

} // namespace shadelab::viewer
