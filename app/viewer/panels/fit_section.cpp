#include "viewer/panels/panels.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace shadelab::viewer {
namespace {

void runFit(Lab& lab, const LongTask::Report& report) {
    constexpr double usualFrames = 40;
    Scene scene = lab.panes[0].scene();
    scene.materials = lab.scene().materials; // not as the pane has changed them
    double frames = 0;
    const RenderFunction draw = [&](const Scene& trial) {
        report(1 - std::exp(-2 * ++frames / usualFrames));
        return lab.pipeline.render(trial);
    };
    FitRequest request{fitTarget(scene, lab.fit.target, draw), lab.fit.keys};
    if (lab.fit.onlySelected) request.materials = {lab.selection.material};
    const glm::ivec2 saved = lab.scene().render.resolution;
    if (glm::ivec2{request.target.width, request.target.height} == saved) scene.render.resolution = saved;
    const Fit fit = fitMaterials(scene, request, draw);
    for (const auto& [name, material] : fit.materials) lab.scene().materials.at(name) = material;
    lab.workspace.notice = {fit.rmseAfter == fit.rmseBefore
                                ? "No values come closer than these, so none has changed"
                                : fmt::format("Fitted {}: the RMSE went from {:.4f} to {:.4f}. Ctrl+Z takes it back",
                                              counted(fit.materials.size(), "material"), fit.rmseBefore,
                                              fit.rmseAfter)};
}

} // namespace

void showFitSection(Lab& lab) {
    FitChoice& fit = lab.fit;
    const std::string mode = modeName(paneRender(lab.scene(), shownPanes(lab.scene())[0]));
    wrappedText(fmt::format("Finds the values with which {} looks most like:", Path{mode}.filename().string()),
                palette().faint);
    std::vector<std::string> targets = modeNames();
    targets.insert(targets.begin(), "a picture...");
    ImGui::SetNextItemWidth(-FLT_MIN);
    const auto chosen = combo("##target", decodeText(Path{fit.target}.filename().string()), targets,
                              "Another mode, or a picture from the same camera and lights.");
    if (chosen == 0U)
        lab.fileRequest = {.title = "Choose the picture to fit",
                           .chosen = [&fit](const Path& path) { fit.target = path.string(); },
                           .images = true};
    if (chosen > 0U) fit.target = targets[*chosen];

    constexpr std::array names{"ka", "kd", "ks", "shininess"};
    for (std::size_t key = 0; key < names.size(); ++key) {
        if (key > 0) ImGui::SameLine();
        ImGui::Checkbox(names.at(key), key < fit.keys.colors.size() ? &fit.keys.colors.at(key) : &fit.keys.shininess);
        nameControl(fmt::format("fit {}", names.at(key)));
        tooltip("Whether this key may change.");
    }
    ImGui::Checkbox("only this material", &fit.onlySelected);
    nameControl("only this material");
    tooltip("Else every material in view is fitted.");
    ImGui::SameLine();
    ImGui::BeginDisabled(!fit.keys.shininess && std::ranges::count(fit.keys.colors, true) == 0);
    if (button("Fit now", "It changes the ticked keys. One undo takes it back.", ImGui::GetContentRegionAvail().x,
               true))
        lab.task = {"Fitting", "Not fitted", [&lab](const LongTask::Report& report) { runFit(lab, report); }};
    ImGui::EndDisabled();
}

} // namespace shadelab::viewer
