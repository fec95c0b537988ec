#include "viewer/panels/objects_tab.hpp"

#include "viewer/panels/inactive_keys.hpp"
#include "viewer/panels/item_list.hpp"
#include "viewer/panels/scene_builder.hpp"
#include "viewer/viewport/camera_controls.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/geometry/shapes.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace shadelab::viewer {
namespace {

void showObjectActions(Scene& scene, const PaneSet& panes, const Selection& selection, const SceneBuilder& builder) {
    const bool any = !scene.objects.empty();
    showActionRow({
        {"Add...", "Add a model or a shape beside the others.", [] { ImGui::OpenPopup("add object"); }},
        {"Duplicate", "Put a copy of the selected object beside it (Ctrl+D).", [&] { builder.duplicateObject(); }, any},
        {"Delete", "Remove the selected object (Delete).", [&] { builder.deleteObject(); }, any},
        {"Replace...", "Put another model in the selected object's place, and keep the lights and all settings.",
         [&] { builder.chooseReplacementModel(); }, any},
        {"Frame", "Move the camera until the selected object fills the picture (F).",
         [&] { frameObject(scene, selection.object, panes.viewpoint(), panes.aspect()); }, any},
    });
    if (!ImGui::BeginPopup("add object")) return;
    if (popupEntry("Model...", "Add a model from a file.")) builder.chooseModelToAdd();
    ImGui::Separator();
    for (std::size_t i = 0; i < shapeLabels.size(); ++i) {
        if (popupEntry(shapeLabels.at(i), "Add this shape, with a material of its own."))
            builder.addShape(static_cast<Shape>(i));
    }
    ImGui::EndPopup();
}

ListItem listItemOfObject(const Object& object, std::size_t index) {
    const std::vector<std::string>& own = object.materialNames;
    std::string material = object.material;
    if (material.empty()) material = own.size() == 1 ? own[0] : counted(own.size(), "material");
    const std::string name = objectName(object);
    return {
        .label = fmt::format("{}  {}", index, name), .detail = material == name ? "" : material, .on = object.visible};
}

void showObjectList(Scene& scene, const PaneSet& panes, const Selection& selection, const SceneBuilder& builder) {
    const ListClicks clicks =
        showItemList({.noun = "object",
                      .count = scene.objects.size(),
                      .selected = selection.object,
                      .item = [&](std::size_t i) { return listItemOfObject(scene.objects[i], i); },
                      .rowHelp = "Click to select this object, as clicking it in the picture does. Double-click to "
                                 "frame it.",
                      .switchHelp = "Whether the object is drawn."});
    if (clicks.selected) builder.selectObject(*clicks.selected);
    if (clicks.doubleClicked) frameObject(scene, *clicks.doubleClicked, panes.viewpoint(), panes.aspect());
    if (clicks.switched) {
        pinIfAutomatic(scene.camera, panes.viewpoint());
        bool& visible = scene.objects[*clicks.switched].visible;
        visible = !visible;
    }
}

void showTransformTool(TransformTool& tool) {
    static const std::vector<std::string> labels{"Move", "Rotate", "Scale"};
    static const std::vector<std::string> helps{"The handles in the picture move the object (M).",
                                                "The handles in the picture rotate the object (R).",
                                                "The handles in the picture scale the object (S)."};
    if (const auto chosen = segments(labels, static_cast<std::size_t>(tool), helps))
        tool = static_cast<TransformTool>(*chosen);
}

void showObjectPlacement(Scene& scene, const PaneSet& panes, std::size_t index, const InactiveReasons& inactive) {
    constexpr double pixelsPerSize = 200; // a drag this long moves by the scene's radius, or about doubles a scale
    Object placed = scene.objects[index];
    Fields fields = fieldsOf(placed);
    Field& scale = *std::ranges::find(fields, "scale", &Field::name);
    scale.store = [store = scale.store](const Value& value) {
        if (std::ranges::count(std::get<std::vector<double>>(value), 0.0) != 0) fail("A scale cannot be 0");
        store(value);
    };
    const auto row = [&](const char* key, const char* label, double step) {
        return edit(fieldNamed(fields, key), {.step = step, .label = label, .inactiveReason = inactive(key)});
    };
    const glm::dvec3 size = glm::abs(placed.scale);
    bool changed = row("translate", "Position", panes.bounds().radius() / pixelsPerSize);
    changed = row("rotate", "Rotation", 0.5) || changed;
    changed = row("scale", "Scale", std::max({size.x, size.y, size.z}) / pixelsPerSize) || changed;
    if (!placed.shape && !placed.model->specifiesUpAxis) changed = row("up", "Up axis", 0) || changed;
    if (!changed) return;
    pinIfAutomatic(scene.camera, panes.viewpoint());
    scene.objects[index] = placed;
}

/// Returns the material that the user chose from the scene's.
std::optional<std::string> showMaterialChoices(const Scene& scene, const std::string& current) {
    std::optional<std::string> chosen;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(scene.materials.size()));
    while (clipper.Step()) {
        auto entry = std::next(scene.materials.begin(), clipper.DisplayStart);
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row, ++entry) {
            ImGui::PushID(row);
            if (ImGui::Selectable(escapeLabel(entry->first).c_str(), entry->first == current)) chosen = entry->first;
            nameControl("material " + entry->first);
            ImGui::PopID();
        }
    }
    return chosen;
}

void showObjectMaterial(const Scene& scene, const Object& object, const SceneBuilder& builder,
                        const std::string& inactiveReason) {
    constexpr const char* help = "The object's own materials, or one of the scene's for all of its faces.";
    const std::string current = object.material;
    const char* own = object.shape ? "The default material" : "The model's own";
    {
        const Dimmed dimmed{inactiveReason};
        rowLabel("Material", help, inactiveReason);
    }
    if (!beginCombo("##material", current.empty() ? own : current, help)) return;
    const bool wantsOwn = ImGui::Selectable(own, current.empty());
    nameControl(own);
    const bool wantsNew = popupEntry("New material", "A copy of its material for this object only, without the maps.");
    ImGui::Separator();
    const std::optional<std::string> chosen = wantsOwn ? "" : showMaterialChoices(scene, current);
    ImGui::EndCombo();
    if (wantsNew) builder.assignNewMaterial();
    if (chosen) builder.assignMaterial(*chosen);
}

void showVariants(Object& object) {
    std::vector<std::string> names = object.model->variants;
    if (names.empty() || !object.material.empty()) return;
    names.insert(names.begin(), "none");
    const std::string help = fieldNamed(fieldsOf(object), "variant").help;
    rowLabel("Variant", help);
    if (const auto chosen = combo("##variant", object.variant.empty() ? names[0] : object.variant, names, help))
        object.variant = *chosen == 0 ? "" : names[*chosen];
}

void showImporter(Workspace& workspace, std::size_t index) {
    Object wanted = workspace.scene.objects[index];
    if (wanted.shape || isEmbedded(wanted.file) || !edit(fieldNamed(fieldsOf(wanted), "importer"))) return;
    workspace.editAndLoad(wanted.file, [index, wanted](Scene& scene) {
        // The object may have been deleted while the file was loading.
        if (index >= scene.objects.size() || scene.objects[index].file != wanted.file) return;
        Object& object = scene.objects[index];
        object.importer = wanted.importer;
        object.clip.clear(); // importers name clips differently
        object.variant.clear();
    });
}

void showObjectGeometry(Workspace& workspace, std::size_t index, const InactiveReasons& inactive) {
    Object& object = workspace.scene.objects[index];
    const Fields fields = fieldsOf(object);
    if (object.shape) {
        const double segments = defaultSegments(*object.shape);
        const bool reshaped = edit(fieldNamed(fields, "shape"));
        if (edit(fieldNamed(fields, "segments"), {.whenAbsent = segments}) || reshaped) bindObjects(workspace.scene);
    }
    edit(fields, {"normals", "crease_angle", "weighting"}, inactive);
    showImporter(workspace, index);
}

} // namespace

void showObjectsTab(Workspace& workspace, PaneSet& panes, Selection& selection, DialogRequests& requests) {
    Scene& scene = workspace.scene;
    const SceneBuilder builder{workspace, panes, selection, requests};
    builder.clampSelection();
    showObjectActions(scene, panes, selection, builder);
    if (scene.objects.empty()) return wrappedText("The scene has no objects. Add a model or a shape.", palette().faint);
    showObjectList(scene, panes, selection, builder);

    const std::size_t index = selection.object;
    const InactiveReasons inactive =
        inactiveReasons(panes, fmt::format("object.{}.", index), [index](const Scene& shown, std::string_view key) {
            return whyObjectKeyIsInactive(shown, index, key);
        });
    ImGui::PushID(static_cast<int>(index));
    groupHeading("Placement");
    showTransformTool(selection.tool);
    showObjectPlacement(scene, panes, index, inactive);
    groupHeading("Surface");
    showObjectMaterial(scene, scene.objects[index], builder, inactive("material"));
    showVariants(scene.objects[index]);
    showObjectGeometry(workspace, index, inactive);
    ImGui::PopID();
}

} // namespace shadelab::viewer
