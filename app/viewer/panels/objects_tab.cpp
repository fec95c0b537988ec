#include "viewer/panels/objects_tab.hpp"

#include "viewer/panels/inactive_keys.hpp"
#include "viewer/viewport/camera_controls.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/geometry/shapes.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

void showObjectList(Scene& scene, const PaneSet& panes, std::size_t& selected) {
    std::vector<Object>& objects = scene.objects;
    const bool visible = beginList("objects", objects.size());
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{em(0.3F), 0});
    for (std::size_t i = 0; visible && i < objects.size(); ++i) {
        const std::string name = fmt::format("{}  {}{}{}", i, objectName(objects[i]),
                                             objects[i].material.empty() ? "" : ", ", objects[i].material);
        ImGui::PushID(static_cast<int>(i));
        ImGui::PushStyleColor(ImGuiCol_FrameBg, palette().panel);
        ImGui::Checkbox("##visible", &objects[i].visible);
        ImGui::PopStyleColor();
        nameControl(fmt::format("show {}", i));
        tooltip("Whether the object is drawn.");
        ImGui::SameLine();
        if (ImGui::Selectable(escapeLabel(name).c_str(), i == selected, 0,
                              {ImGui::GetContentRegionAvail().x - em(3.8F), 0}))
            selected = i;
        nameControl(name);
        tooltip("Edit this object. Clicking it in the picture chooses it too.");
        ImGui::SameLine();
        if (button("Frame", "Move the camera until the object fills the picture (F).")) {
            selected = i;
            frameObject(scene, i, panes.viewpoint(), panes.aspect());
        }
        ImGui::PopID();
    }
    ImGui::PopStyleVar();
    ImGui::EndChildFrame();
}

void showVariants(Object& object) {
    std::vector<std::string> names = object.model->variants;
    if (names.empty() || !object.material.empty()) return;
    names.insert(names.begin(), "none");
    const std::string help = fieldNamed(fieldsOf(object), "variant").help;
    rowLabel("variant", help);
    if (const auto chosen = combo("##variant", object.variant.empty() ? names[0] : object.variant, names, help))
        object.variant = *chosen == 0 ? "" : names[*chosen];
}

void showObject(Workspace& workspace, PaneSet& panes, std::size_t& selected) {
    Scene& scene = workspace.scene;
    selected = std::min(selected, scene.objects.size() - 1);
    showObjectList(scene, panes, selected);
    const InactiveReasons inactive = inactiveReasons(
        panes, fmt::format("object.{}.", selected),
        [selected](const Scene& shown, std::string_view key) { return whyObjectKeyIsInactive(shown, selected, key); });
    Object& object = scene.objects[selected];
    const Fields fields = fieldsOf(object);
    if (object.shape) {
        const double segments = defaultSegments(*object.shape);
        const bool reshaped = edit(fieldNamed(fields, "shape"));
        if (edit(fieldNamed(fields, "segments"), {.whenAbsent = segments}) || reshaped) bindObjects(scene);
    }
    showVariants(object);
    edit(fields, {"normals", "crease_angle", "weighting"}, inactive);
    if (Object wanted = object;
        !object.shape && !isEmbedded(object.file) && edit(fieldNamed(fieldsOf(wanted), "importer"))) {
        wanted.clip.clear(); // importers name clips differently
        wanted.variant.clear();
        workspace.editAndLoad(object.file, [=](Scene& edited) { edited.objects.at(selected) = wanted; });
    }
    if (!collapsingSection("Placement", "Scale, rotation, position and up axis.")) return;
    edit(fields, {"scale"});
    edit(fieldNamed(fields, "rotate"), {.step = 0.5});
    edit(fieldNamed(fields, "translate"), {.step = panes.bounds().radius() / 200});
    if (!object.model->specifiesUpAxis) edit(fields, {"up"});
}

} // namespace

void showObjectsTab(Workspace& workspace, PaneSet& panes, std::size_t& selected) {
    if (!workspace.scene.objects.empty()) showObject(workspace, panes, selected);
}

} // namespace shadelab::viewer
