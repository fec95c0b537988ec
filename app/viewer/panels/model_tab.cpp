#include "viewer/panels/panels.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/file_setup.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

std::vector<std::string> problemsOf(Lab& lab) {
    std::vector<std::string> problems = warningsOf(lab.scene());
    problems.insert(problems.end(), lab.workspace.meshFindings.begin(), lab.workspace.meshFindings.end());
    for (std::string& finding : diagnoseLighting(lab.scene())) problems.push_back(std::move(finding));
    return problems;
}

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

std::size_t problemCount(Lab& lab) {
    return problemsOf(lab).size();
}

void showModelTab(Lab& lab) {
    Scene& scene = lab.scene();
    if (!scene.objects.empty()) {
        const Object& object = scene.objects[std::min(lab.selection.object, scene.objects.size() - 1)];
        auto& summary = lab.selection.summary;
        if (!summary || summary->first != object) summary = {object, summarize(object)};
        showFacts(summary->second);
        if (!object.model->lights.empty() &&
            button("Use the file's lights", "Replace the lights with the first eight in the model's file."))
            useFileLights(scene);
        if (object.model->camera && button("Use the file's camera", "Look through the camera in the model's file."))
            useFileCamera(scene);
    }
    ImGui::Spacing();
    heading("Why does it look wrong?");
    const std::vector<std::string> problems = problemsOf(lab);
    if (problems.empty()) wrappedText("Nothing amiss was found.", palette().faint);
    for (const std::string& problem : problems) wrappedText(problem, palette().warning);

    const std::vector<std::string> repairs = modelNotes(scene, &Model::repairs);
    if (!repairs.empty() && collapsingSection("Repaired on import", "What was taken other than as the file has it.")) {
        for (const std::string& repair : repairs) wrappedText(repair, palette().faint);
    }
}

} // namespace shadelab::viewer
