#include "viewer/panels/pane_controls.hpp"

#include "viewer/document/light_limit.hpp"
#include "viewer/document/program_placement.hpp"
#include "viewer/document/scene_presets.hpp"
#include "viewer/panels/inactive_keys.hpp"
#include "viewer/panels/program_chooser.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <optional>

namespace shadelab::viewer {
namespace {

/// The built-in reflections, then the files that the scene has loaded.
bool chooseReflection(const Scene& scene, RenderSettings& render) {
    const Field field = fieldNamed(fieldsOf(render), "reflection");
    std::vector<std::string> values = field.choices;
    std::vector<std::string> names = field.choices;
    for (const auto& entry : scene.reflections) {
        values.push_back(entry.first.string());
        names.push_back(entry.first.filename().string());
    }
    const auto chosen =
        combo("##reflection", Path{std::get<std::string>(field.get())}.filename().string(), names, field.help);
    if (chosen) field.set(values[*chosen]);
    return chosen.has_value();
}

void showSingleMode(Scene& scene, const ProgramChooser& programs) {
    const Field shading = fieldNamed(fieldsOf(scene.render), "shading");
    std::vector<std::string> helps;
    for (const ShadingMethod& method : shadingMethods()) helps.emplace_back(method.description);
    if (const auto chosen = segments(shading.choices, static_cast<std::size_t>(scene.render.shading), helps)) {
        if (static_cast<Shading>(*chosen) == Shading::Program) {
            programs.chooseLatest(0);
        } else {
            shading.set(shading.choices[*chosen]);
        }
    }
    if (drawsProgram(scene.render)) {
        rowLabel("program", "Your own vertex and fragment shader.");
        return programs.showSelector(scene.render, 0);
    }
    const std::string inactive = whySceneKeyIsInactive(scene, "reflection");
    const Dimmed dimmed{inactive};
    rowLabel("reflection", "The reflection model (BRDF) that the shading evaluates.", inactive);
    chooseReflection(scene, scene.render);
}

void showPresetButtons(Scene& scene) {
    rowLabel("look", "Presets for physically based rendering, which most recent models are made for.");
    const float width = ImGui::GetContentRegionAvail().x - 2;
    if (button("Modern",
               "Lights the scene with an environment map instead of its lights, using GGX, ambient occlusion and "
               "tone mapping. Ctrl+Z undoes it.",
               0.36F * width))
        applyPbrPreset(scene);
    ImGui::SameLine(0, 2);
    if (button("Beside Blinn-Phong", "Shows the Modern preset beside Blinn-Phong under the scene's own lights.",
               0.64F * width))
        comparePbrWithBlinnPhong(scene);
}

/// Returns the changed pane, if the user changed it.
std::optional<Pane> showPaneRow(const Scene& scene, const PaneOverrides& overrides, std::size_t index,
                                const ProgramChooser& programs) {
    RenderSettings render = overrides.renderSettings(scene);
    Pane chosen{.normals = overrides.pane().normals};
    const Field shading = fieldNamed(fieldsOf(render), "shading");
    const Field normals = fieldNamed(fieldsOf(chosen), "normals");
    const float width = ImGui::GetContentRegionAvail().x - 4;

    ImGui::SetNextItemWidth(0.3F * width);
    auto shadingChosen = combo("##shading", std::get<std::string>(shading.get()), shading.choices, shading.help);
    if (shadingChosen && static_cast<Shading>(*shadingChosen) == Shading::Program) {
        programs.chooseLatest(index); // the pane changes once the program has been read
        shadingChosen.reset();
    }
    if (shadingChosen) shading.set(shading.choices[*shadingChosen]);
    ImGui::SameLine(0, 2);
    ImGui::SetNextItemWidth(0.4F * width);
    if (drawsProgram(render)) programs.showSelector(render, index);
    const bool modeChanged = (!drawsProgram(render) && chooseReflection(scene, render)) || shadingChosen;

    ImGui::SameLine(0, 2);
    ImGui::SetNextItemWidth(0.3F * width);
    std::vector<std::string> sources = normals.choices;
    sources.insert(sources.begin(), "as set");
    const auto source = combo("##normals", chosen.normals ? std::get<std::string>(normals.get()) : sources[0], sources,
                              "This pane's source of normals. 'As set' keeps each object's own.");
    if (source) normals.set(*source == 0 ? Value{} : sources[*source]);
    if (!modeChanged && !source) return std::nullopt;

    Pane pane = overrides.pane();
    if (modeChanged) setPaneMode(pane, render);
    pane.normals = chosen.normals;
    pane.label.clear();
    return pane;
}

bool isBlinnPhong(const Pane& pane) {
    return pane.mode.ends_with("blinn-phong");
}

void showMatchExponent(Scene& scene, std::span<const PaneOverrides> shown) {
    if (std::ranges::none_of(shown, isBlinnPhong, &PaneOverrides::pane)) return;
    bool matched = std::ranges::any_of(shown, &Pane::matchExponent, &PaneOverrides::pane);
    if (ImGui::Checkbox("Match Blinn-Phong's exponent to Phong's", &matched)) {
        for (Pane& pane : editablePanes(scene)) pane.matchExponent = matched && isBlinnPhong(pane);
    }
    nameControl("match_exponent");
    Pane blank;
    tooltip(fieldNamed(fieldsOf(blank), "match_exponent").help);
}

void showLightLimit(Scene& scene, std::span<const PaneOverrides> shown) {
    const auto programs = std::ranges::count_if(
        shown, [&](const PaneOverrides& pane) { return drawsProgram(pane.renderSettings(scene)); });
    const bool hadLimit = hasLightLimit(scene);
    if (!hadLimit && (programs == 0 || programs == std::ssize(shown))) return;
    // A larger layout adds default panes, and those have no limit yet.
    bool limited = hadLimit && scene.panes.size() >= shown.size();
    if (ImGui::Checkbox("Only the lights that the program takes", &limited)) {
        editablePanes(scene);
        setLightLimit(scene, limited);
    }
    nameControl("only the program's lights");
    tooltip("A program draws only as many lights as it has inputs for. This leaves the other lights out of the other "
            "panes too, so that a correct program differs from them in nothing.");
}

void showPaneModes(Scene& scene, PaneSet& panes, const ProgramChooser& programs) {
    const float start = ImGui::GetCursorPosX() + ImGui::GetStyle().FramePadding.x;
    const float width = ImGui::GetContentRegionAvail().x;
    ImGui::SetCursorPosX(start);
    text("shading", palette().faint);
    ImGui::SameLine(start + 0.3F * width);
    text("reflection", palette().faint);
    ImGui::SameLine(start + 0.7F * width);
    text("normals", palette().faint);
    for (std::size_t i = 0; i < paneCount(scene.view.layout); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (const auto changed = showPaneRow(scene, panes.overrides()[i], i, programs))
            editablePanes(scene)[i] = *changed;
        ImGui::PopID();
    }
    showMatchExponent(scene, panes.overrides());
    showLightLimit(scene, panes.overrides());
}

void showReflectionParameters(Scene& scene, PaneSet& panes) {
    const InactiveReasons inactive = inactiveReasons(panes, "reflection.", [](const Scene& shown, std::string_view) {
        return shown.render.reflection == Reflection::Custom
                   ? ""
                   : "It belongs to a reflection from a file. Choose that reflection.";
    });
    const Fields parameters = parameterFields(scene);
    const bool scrolls = parameters.size() > 4; // a .brdf file may have a dozen
    if (scrolls) ImGui::BeginChild("parameters", {0, 5.5F * ImGui::GetFrameHeightWithSpacing()});
    ImGui::PushID("reflection"); // the user chooses these names, so they may be those of our own rows
    for (const Field& parameter : parameters) edit(parameter, {.inactiveReason = inactive(parameter.name)});
    ImGui::PopID();
    if (scrolls) ImGui::EndChild();
}

} // namespace

void showPaneControls(Workspace& workspace, PaneSet& panes, DialogRequests& requests) {
    Scene& scene = workspace.scene;
    const ProgramChooser programs{workspace, requests};
    const std::vector<std::string> layoutHelps{"One picture.", "Two modes side by side.", "Four modes at once.",
                                               "Two modes in one picture, divided by a line that you drag.",
                                               "A heat map of where two modes differ."};
    if (const auto chosen = segments(std::vector<std::string>{"One", "Two", "Four", "Wipe", "Difference"},
                                     static_cast<std::size_t>(scene.view.layout), layoutHelps)) {
        scene.view.layout = static_cast<Layout>(*chosen);
    }
    ImGui::Spacing();
    if (scene.view.layout == Layout::Single) {
        showSingleMode(scene, programs);
        showPresetButtons(scene);
    } else {
        showPaneModes(scene, panes, programs);
    }
    if (scene.view.layout == Layout::Difference) edit(fieldNamed(fieldsOf(scene.view), "flip"), {.label = "FLIP map"});
    showReflectionParameters(scene, panes);
}

} // namespace shadelab::viewer
