#include "viewer/panels/lights_tab.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/panels/environment_section.hpp"
#include "viewer/panels/inactive_keys.hpp"
#include "viewer/panels/item_list.hpp"
#include "viewer/panels/scene_builder.hpp"
#include "viewer/viewport/light_placement.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab::viewer {
namespace {

void showLightActions(const Scene& scene, const SceneBuilder& builder) {
    const bool any = !scene.lights.empty();
    showActionRow({
        {"Add...", fmt::format("Add a light. There can be up to {}.", maxLights), [] { ImGui::OpenPopup("add light"); },
         builder.canAddLight()},
        {"Duplicate", fmt::format("Copy the selected light (Ctrl+D). There can be up to {}.", maxLights),
         [&] { builder.duplicateLight(); }, any && builder.canAddLight()},
        {"Delete", "Remove the selected light (Delete).", [&] { builder.deleteLight(); }, any},
        {"Light rig...", "Replace the lights with a ready set that is sized to the scene.",
         [] { ImGui::OpenPopup("light rigs"); }},
    });
    if (ImGui::BeginPopup("add light")) {
        for (const LightType type : allLightTypes) {
            if (popupEntry(lightTypeLabel(type) + " light", lightTypeHelp(type))) builder.addLight(type);
        }
        ImGui::EndPopup();
    }
    if (ImGui::BeginPopup("light rigs")) {
        for (const LightRig& rig : lightRigs()) {
            if (popupEntry(rig.label, rig.help)) builder.useLightRig(rig);
        }
        ImGui::EndPopup();
    }
}

ListItem listItemOfLight(const Scene& scene, std::size_t index) {
    const Light& light = scene.lights[index];
    // The swatch shows the hue, since a dim light would otherwise look black.
    const glm::dvec3 color = light.diffuse == glm::dvec3{0} ? light.specular + light.ambient : light.diffuse;
    const double peak = std::max({color.r, color.g, color.b});
    return {.label = lightLabel(scene, index),
            .detail = lowerCase(lightTypeLabel(light.type)),
            .on = light.enabled,
            .color = peak > 0 ? color / peak : color};
}

void showLightList(Scene& scene, std::size_t& selected) {
    const ListClicks clicks = showItemList({.noun = "light",
                                            .count = scene.lights.size(),
                                            .selected = selected,
                                            .item = [&](std::size_t i) { return listItemOfLight(scene, i); },
                                            .rowHelp = "Click to edit this light.",
                                            .switchHelp = "Whether the light is on."});
    selected = clicks.selected.value_or(selected);
    if (clicks.switched) scene.lights[*clicks.switched].enabled = !scene.lights[*clicks.switched].enabled;
}

void showLightTools(View& view, std::size_t selected, LightTools& tools) {
    std::optional<int>& solo = view.light;
    if (solo) solo = static_cast<int>(selected);
    showActionRow({
        {"Solo", "Show only what this light adds.",
         [&] { solo = solo ? std::nullopt : std::optional{static_cast<int>(selected)}; }, true, solo.has_value()},
        {"Place highlight",
         "Then click a point of the model: this light moves so that its highlight is there. Ctrl+click does the same.",
         [&] { tools.placingHighlight = !tools.placingHighlight; }, true, tools.placingHighlight},
        {"Orbit", "Swing the lights around the model, and watch Gouraud's highlight flicker (Space).",
         [&] { tools.toggleOrbit(); }, true, tools.orbitStart.has_value()},
    });
}

void showLightName(Workspace& workspace, std::size_t index) {
    constexpr const char* help = "What the window and the exported files call the light.";
    std::string& name = workspace.scene.lights[index].name;
    rowLabel("Name", help);
    uiContext().fonts.requestGlyphs(name);
    ImGui::InputTextWithHint("##name", lightLabel(workspace.scene, index).c_str(), &name,
                             ImGuiInputTextFlags_AutoSelectAll);
    nameControl("light name");
    // A click that ends the typing may start a drag in the same frame, which is a step of its own.
    if (ImGui::IsItemDeactivatedAfterEdit()) workspace.history.commit(workspace.scene);
    tooltip(help);
}

/// The rows of one light. Those that do not apply to its type are left out.
class LightEditor {
public:
    LightEditor(Scene& scene, PaneSet& panes, std::size_t index)
        : scene_{scene}, panes_{panes}, index_{index}, light_{scene.lights[index]}, fields_{fieldsOf(light_)},
          inactive_{inactiveReasons(panes, fmt::format("light.{}.", index),
                                    [index](const Scene& shown, std::string_view key) {
                                        return whyLightKeyIsInactive(shown, index, key);
                                    })} {}

    void show() const {
        showConversion("type");
        edit(fields_, {"intensity", "diffuse", "specular", "ambient"}, inactive_);
        if (light_.type == LightType::Spot) showCone();
        if (light_.type != LightType::Directional) showAttenuation();
        groupHeading("Placement");
        showConversion("space");
        if (light_.type != LightType::Directional) row("position", {.step = panes_.bounds().radius() / 100});
        if (light_.type != LightType::Point) showDirection();
    }

private:
    void row(const char* key, EditHints hints) const {
        hints.inactiveReason = inactive_(key);
        edit(fieldNamed(fields_, key), hints);
    }

    void showDirection() const {
        Field field = fieldNamed(fields_, "direction");
        field.store = [store = field.store](const Value& value) {
            if (value == Value{std::vector{0.0, 0.0, 0.0}}) fail("A direction cannot be 0 0 0");
            store(value);
        };
        edit(field, {.inactiveReason = inactive_("direction")});
    }

    /// The row of a key that changes what the position and the direction mean.
    void showConversion(const char* key) const {
        Light wanted = light_;
        if (edit(fieldNamed(fieldsOf(wanted), key), {.inactiveReason = inactive_(key)}))
            convertLight(scene_, index_, panes_.viewpoint(), wanted.space, wanted.type);
    }

    void showCone() const {
        groupHeading("Cone");
        if (edit(fieldNamed(fields_, "cutoff"), {.inactiveReason = inactive_("cutoff")})) keepInnerConeInside(light_);
        row("inner_cutoff", {.whenAbsent = std::round(light_.cutoff / 2), .hasCheckbox = true});
        row("exponent", {.whenAbsent = exponentOf(light_)});
    }

    void showAttenuation() const {
        groupHeading("Attenuation");
        const double radius = panes_.bounds().radius();
        showCoefficient(0, "constant", "Constant", radius);
        showCoefficient(1, "linear", "Linear", radius);
        showCoefficient(2, "quadratic", "Quadratic", radius);
        row("range", {.whenAbsent = roundToDigits(3 * radius, 2),
                      .slider = Slider{0, roundToDigits(6 * radius, 1)},
                      .hasCheckbox = true});
        if (light_.range) row("smooth_range", {});
    }

    /// The factor of the distance to this power.
    void showCoefficient(int power, const char* name, const char* label, double radius) const {
        constexpr double maxTerm = 2; // at the slider's end, what the term adds to the divisor one scene radius away
        glm::dvec3& attenuation = light_.attenuation;
        const auto store = [&](const Value& value) {
            glm::dvec3 wanted = attenuation;
            wanted[power] = std::get<double>(value);
            if (wanted == glm::dvec3{0}) fail("The three coefficients cannot all be 0. Raise another one first");
            attenuation = wanted;
        };
        const Field field{.name = name,
                          .help = "At distance d, the light is divided by constant + linear d + quadratic d².",
                          .range = fieldNamed(fields_, "attenuation").range,
                          .slider = {0, roundToDigits(maxTerm / std::pow(radius, power), 1)},
                          .get = [&] { return Value{attenuation[power]}; },
                          .store = store};
        edit(field, {.label = label, .inactiveReason = inactive_("attenuation")});
    }

    Scene& scene_;
    const PaneSet& panes_;
    std::size_t index_;
    Light& light_;
    Fields fields_;
    InactiveReasons inactive_;
};

} // namespace

void showLightsTab(Workspace& workspace, PaneSet& panes, Selection& selection, LightTools& tools,
                   DialogRequests& requests) {
    Scene& scene = workspace.scene;
    const SceneBuilder builder{workspace, panes, selection, requests};
    builder.clampSelection();
    showLightActions(scene, builder);
    if (scene.lights.empty()) {
        wrappedText("The scene has no lights. Add one, or choose a light rig.", palette().faint);
    } else {
        showLightList(scene, selection.light);
        showLightTools(scene.view, selection.light, tools);
        ImGui::Spacing();
        ImGui::PushID(static_cast<int>(selection.light));
        showLightName(workspace, selection.light);
        const Light before = scene.lights[selection.light];
        LightEditor{scene, panes, selection.light}.show();
        keepDefaultLightsLabel(before, scene.lights[selection.light]);
        ImGui::PopID();
    }
    ImGui::Spacing();
    ImGui::PushID("environment");
    if (collapsingSection("Environment", "Image-based lighting from an environment map.",
                          scene.environment.map != "none"))
        showEnvironmentSection(workspace, panes, requests);
    ImGui::PopID();
    if (collapsingSection("Light model", "What holds for all lights: ambient light, the viewer and back faces.")) {
        ImGui::PushID("model");
        edit(fieldsOf(scene.lightModel), {"ambient", "local_viewer", "two_sided"},
             inactiveReasons(panes, "light_model.", whySceneKeyIsInactive));
        ImGui::PopID();
    }
}

} // namespace shadelab::viewer
