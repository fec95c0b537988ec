#include "viewer/panels/model_tab.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/file_setup.hpp>
#include <shadelab/scene/model.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace shadelab::viewer {
namespace {

void showFacts(const ObjectSummary& summary) {
    heading(summary.name);
    const auto row = [](const char* name, const char* help, const std::string& value) {
        rowLabel(name, help);
        wrappedText(value);
    };
    const glm::dvec3 size = summary.bounds.size();
    row("Triangles", "As drawn.", std::to_string(summary.triangles));
    row("Faces", "Polygons, as the file has them.", std::to_string(summary.faces));
    row("Vertices", "Positions that faces use.", std::to_string(summary.vertices));
    row("Size", "Along X, Y and Z. FBX arrives in metres.",
        fmt::format("{:.4g} × {:.4g} × {:.4g}", size.x, size.y, size.z));
    row("Groups", "Smoothing groups in the file.", std::to_string(summary.smoothingGroups));
    for (const auto& [source, faces] : summary.normals)
        row("Normals", "Where the normals come from.",
            fmt::format("{} ({})", labelOfChoice(source), counted(faces, "face")));
}

/// A scene with thousands of objects can have as many notes, so a long list starts with only its first few.
void showNotes(const char* id, std::span<const std::string> notes, ImU32 color) {
    constexpr std::size_t firstFew = 6;
    ImGui::PushID(id);
    const ImGuiID expanded = ImGui::GetID("expanded");
    const std::size_t count =
        ImGui::GetStateStorage()->GetBool(expanded) ? notes.size() : std::min(notes.size(), firstFew);
    for (const std::string& note : notes.first(count)) wrappedText(withZipNames(note), color);
    if (count < notes.size() &&
        button(fmt::format("Show {} more", notes.size() - count).c_str(), "Show the whole list."))
        ImGui::GetStateStorage()->SetBool(expanded, true);
    ImGui::PopID();
}

} // namespace

const ModelTab::Diagnosis& ModelTab::diagnosis() {
    if (!ImGui::IsAnyItemActive()) restingRevision_ = panes_.sceneRevision();
    const Scene& scene = workspace_.scene;
    return diagnosis_.get(restingRevision_, [&] {
        return Diagnosis{warningsOf(scene), diagnoseLighting(scene), modelNotes(scene, &Model::repairs)};
    });
}

std::size_t ModelTab::problemCount() {
    return diagnosis().warnings.size() + workspace_.meshFindings.size() + diagnosis().lightingProblems.size();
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
            workspace_.attempt([&] { takeLightsFromModels(scene); });
        if (object.model->camera && button("Use the file's camera", "Look through the camera in the model's file."))
            useFileCamera(scene);
    }
    ImGui::Separator();
    heading("Why does it look wrong?");
    const Diagnosis& found = diagnosis();
    if (problemCount() == 0) wrappedText("Nothing amiss was found.", palette().faint);
    showNotes("warnings", found.warnings, palette().warning);
    showNotes("meshes", workspace_.meshFindings, palette().warning);
    showNotes("lighting", found.lightingProblems, palette().warning);
    if (!found.repairs.empty() &&
        collapsingSection("Repaired on import", "What was taken other than as the file has it."))
        showNotes("repairs", found.repairs, palette().faint);
}

} // namespace shadelab::viewer
