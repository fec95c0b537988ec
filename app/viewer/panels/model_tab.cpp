#include "viewer/panels/model_tab.hpp"

#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/file_setup.hpp>
#include <shadelab/scene/model.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

void showFacts(const ObjectSummary& summary) {
    heading(summary.name);
    const auto row = [](const char* name, const char* help, const std::string& value) {
        rowLabel(name, help);
        wrappedText(value);
    };
    const glm::dvec3 size = summary.bounds.size();
    row("triangles", "As drawn.", std::to_string(summary.triangles));
    row("faces", "Polygons, as the file has them.", std::to_string(summary.faces));
    row("vertices", "Positions that faces use.", std::to_string(summary.vertices));
    row("size", "Along X, Y and Z. FBX arrives in metres.",
        fmt::format("{:.4g} × {:.4g} × {:.4g}", size.x, size.y, size.z));
    row("groups", "Smoothing groups in the file.", std::to_string(summary.smoothingGroups));
    for (const auto& [source, faces] : summary.normals)
        row("normals", "Where the normals come from.", fmt::format("{}, on {}", source, counted(faces, "face")));
}

} // namespace

std::vector<std::string> ModelTab::problems() {
    if (diagnosed_ != workspace_.scene) {
        warnings_ = warningsOf(workspace_.scene);
        lightingProblems_ = diagnoseLighting(workspace_.scene);
        diagnosed_ = workspace_.scene;
    }
    std::vector<std::string> all = warnings_;
    all.insert(all.end(), workspace_.meshFindings.begin(), workspace_.meshFindings.end());
    all.insert(all.end(), lightingProblems_.begin(), lightingProblems_.end());
    return all;
}

void ModelTab::show(std::size_t selected) {
    Scene& scene = workspace_.scene;
    if (!scene.objects.empty()) {
        const Object& object = scene.objects[std::min(selected, scene.objects.size() - 1)];
        if (!summary_ || summary_->first != object) summary_ = {object, summarize(object)};
        showFacts(summary_->second);
        if (!object.model->lights.empty() &&
            button("Use the file's lights",
                   fmt::format("Replace the lights with the first {} in the model's file.", maxLights)))
            useFileLights(scene);
        if (object.model->camera && button("Use the file's camera", "Look through the camera in the model's file."))
            useFileCamera(scene);
    }
    ImGui::Spacing();
    heading("Why does it look wrong?");
    const std::vector<std::string> found = problems();
    if (found.empty()) wrappedText("Nothing amiss was found.", palette().faint);
    for (const std::string& problem : found) wrappedText(problem, palette().warning);

    const std::vector<std::string> repairs = modelNotes(scene, &Model::repairs);
    if (!repairs.empty() && collapsingSection("Repaired on import", "What was taken other than as the file has it.")) {
        for (const std::string& repair : repairs) wrappedText(repair, palette().faint);
    }
}

} // namespace shadelab::viewer
