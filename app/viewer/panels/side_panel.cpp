#include "viewer/document/scene_presets.hpp"
#include "viewer/panels/inactive_keys.hpp"
#include "viewer/panels/panels.hpp"

#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

using Words = std::vector<std::string>;

/// The built-in reflections, then the files that the scene has loaded.
bool chooseReflection(const Scene& scene, RenderSettings& render) {
    const Field field = fieldNamed(fieldsOf(render), "reflection");
    Words values = field.choices;
    Words names = field.choices;
    for (const auto& entry : scene.reflections) {
        values.push_back(entry.first.string());
        names.push_back(entry.first.filename().string());
    }
    const auto chosen =
        combo("##reflection", Path{std::get<std::string>(field.get())}.filename().string(), names, field.help);
    if (chosen) field.set(values[*chosen]);
    return chosen.has_value();
}

void showSingleMode(Scene& scene) {
    const Field shading = fieldNamed(fieldsOf(scene.render), "shading");
    const Words helps{"No light: the diffuse colour times its texture.", "Light each polygon once.",
                      "Light each vertex, and blend the colours.", "Blend the normals, and light each pixel.",
                      "Follow paths of light through the scene: the picture that the others approximate."};
    if (const auto chosen = segments(shading.choices, static_cast<std::size_t>(scene.render.shading), helps))
        shading.set(shading.choices[*chosen]);
    const std::string inactive = whySceneKeyIsInactive(scene, "reflection");
    const Dimmed dimmed{inactive};
    rowLabel("reflection", "What is computed, wherever the shading computes it.", inactive);
    chooseReflection(scene, scene.render);
}

void showLooks(Scene& scene) {
    rowLabel("look", "What today's models are made for: ggx under a sky, with occlusion and a tone map.");
    const float width = ImGui::GetContentRegionAvail().x - 2;
    if (button("Modern", "Ggx under a sky, with occlusion and a tone map. Ctrl+Z takes it back.", 0.36F * width))
        applyPbrPreset(scene);
    ImGui::SameLine(0, 2);
    if (button("Beside Blinn-Phong", "That look, in a pane beside the classic one.", 0.64F * width))
        comparePbrWithBlinnPhong(scene);
}

/// True if the user changed the pane.
bool showPaneRow(const Scene& scene, Pane& pane) {
    RenderSettings render = paneRender(scene, pane);
    const Field shading = fieldNamed(fieldsOf(render), "shading");
    const Field normals = fieldNamed(fieldsOf(pane), "normals");
    const float width = ImGui::GetContentRegionAvail().x - 4;

    ImGui::SetNextItemWidth(0.3F * width);
    const auto shadingChosen = combo("##shading", std::get<std::string>(shading.get()), shading.choices, shading.help);
    if (shadingChosen) shading.set(shading.choices[*shadingChosen]);
    ImGui::SameLine(0, 2);
    ImGui::SetNextItemWidth(0.4F * width);
    const bool modeChanged = chooseReflection(scene, render) || shadingChosen;
    if (modeChanged) setPaneMode(pane, render);

    ImGui::SameLine(0, 2);
    ImGui::SetNextItemWidth(0.3F * width);
    Words sources = normals.choices;
    sources.insert(sources.begin(), "as set");
    const auto source = combo("##normals", pane.normals ? std::get<std::string>(normals.get()) : sources[0], sources,
                              "This pane's source of normals. 'As set' keeps each object's own.");
    if (source) normals.set(*source == 0 ? Value{} : sources[*source]);
    if (modeChanged || source) pane.label.clear();
    return modeChanged || source;
}

void showPaneModes(Scene& scene) {
    std::vector<Pane> panes = shownPanes(scene);
    const float start = ImGui::GetCursorPosX() + ImGui::GetStyle().FramePadding.x;
    const float width = ImGui::GetContentRegionAvail().x;
    for (const auto& [title, share] : {std::pair{"shading", 0.0F}, {"reflection", 0.3F}, {"normals", 0.7F}}) {
        share > 0 ? ImGui::SameLine(start + share * width) : ImGui::SetCursorPosX(start);
        text(title, palette().faint);
    }
    bool changed = false;
    bool anyBlinn = false;
    for (std::size_t i = 0; i < panes.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        changed = showPaneRow(scene, panes[i]) || changed;
        anyBlinn = anyBlinn || panes[i].mode.ends_with("blinn-phong");
        ImGui::PopID();
    }
    if (anyBlinn) {
        bool matched = std::ranges::any_of(panes, &Pane::matchExponent);
        if (ImGui::Checkbox("Match Blinn-Phong's exponent to Phong's", &matched)) {
            for (Pane& pane : panes) pane.matchExponent = matched && pane.mode.ends_with("blinn-phong");
            changed = true;
        }
        nameControl("match_exponent");
        tooltip(fieldNamed(fieldsOf(panes[0]), "match_exponent").help);
    }
    if (!changed) return;
    scene.panes.resize(std::max(scene.panes.size(), panes.size()));
    std::ranges::copy(panes, scene.panes.begin());
}

} // namespace

void showSidePanel(Lab& lab, const Rect& area) {
    beginRegion("panel", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    Scene& scene = lab.scene();
    const Words layoutHelps{"One picture.", "Two modes side by side.", "Four modes at once.",
                            "Two modes in one picture, parted by a line that you drag.",
                            "A heat map of where two modes differ."};
    if (const auto chosen = segments(Words{"One", "Two", "Four", "Wipe", "Difference"},
                                     static_cast<std::size_t>(scene.view.layout), layoutHelps)) {
        scene.view.layout = static_cast<Layout>(*chosen);
    }
    ImGui::Spacing();
    scene.view.layout == Layout::Single ? showSingleMode(scene) : showPaneModes(scene);
    if (scene.view.layout == Layout::Single) showLooks(scene);
    if (scene.view.layout == Layout::Difference) edit(fieldNamed(fieldsOf(scene.view), "flip"), {.label = "FLIP map"});
    const auto isTraced = [&](const Pane& pane) { return paneRender(scene, pane).shading == Shading::Traced; };
    if (std::ranges::any_of(shownPanes(scene), isTraced))
        edit(fieldsOf(scene.trace), {"samples", "bounces"},
             lab.inactiveReasons("trace.", [](const Scene& shown, std::string_view) {
                 return shown.render.shading == Shading::Traced ? "" : "The traced pane has its own value for this.";
             }));
    const InactiveReasons inactive = lab.inactiveReasons("reflection.", [](const Scene& shown, std::string_view) {
        return shown.render.reflection == Reflection::Custom
                   ? ""
                   : "It belongs to a reflection from a file. Choose that reflection.";
    });
    // A .brdf file may have a dozen.
    const Fields parameters = parameterFields(scene);
    if (parameters.size() > 4) ImGui::BeginChild("parameters", {0, 5.5F * ImGui::GetFrameHeightWithSpacing()});
    ImGui::PushID("reflection"); // the user chooses these names, so they may be those of our own rows
    for (const Field& parameter : parameters) edit(parameter, {.inactiveReason = inactive(parameter.name)});
    ImGui::PopID();
    if (parameters.size() > 4) ImGui::EndChild();

    ImGui::Dummy({0, em(0.3F)});
    ImGui::Separator();
    ImGui::Dummy({0, em(0.3F)});
    const std::size_t problems = problemCount(lab);
    const Words tabHelps{"Colours, shininess and glass.", "The lights, which can then be dragged in the picture.",
                         "Normals, placement, camera and rendering.",
                         "What the model holds, and why it may look wrong."};
    if (const auto chosen =
            segments(Words{"Material", "Lights", "Scene", problems > 0 ? fmt::format("Model ({})", problems) : "Model"},
                     static_cast<std::size_t>(lab.tab), tabHelps)) {
        lab.tab = static_cast<Tab>(*chosen);
    }
    ImGui::Spacing();
    constexpr std::array tabs{showMaterialTab, showLightsTab, showSceneTab, showModelTab};
    ImGui::PushID(static_cast<int>(lab.tab));
    if (ImGui::BeginChild("tab")) tabs.at(static_cast<std::size_t>(lab.tab))(lab);
    ImGui::EndChild();
    ImGui::PopID();
    ImGui::End();
}

} // namespace shadelab::viewer
