#include "viewer/panels/lights_tab.hpp"

#include "viewer/panels/environment_section.hpp"
#include "viewer/panels/inactive_keys.hpp"
#include "viewer/viewport/light_placement.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

void showLightList(Scene& scene, const PaneSet& panes, std::size_t& selected) {
    const float side = ImGui::GetFrameHeight() * 1.15F;
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        ImGui::PushStyleColor(ImGuiCol_Text, scene.lights[i].enabled ? palette().text : palette().faint);
        if (button(std::to_string(i).c_str(), fmt::format("Edit light {}.", i), side, i == selected)) selected = i;
        ImGui::PopStyleColor();
        ImGui::SameLine(0, 2);
    }
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - 2 * side - 2);
    ImGui::BeginDisabled(scene.lights.size() >= maxLights);
    if (button("+", fmt::format("Add a point light. There can be up to {}.", maxLights), side)) {
        selected = scene.lights.size();
        constexpr double goldenAngle = 2.4; // in radians; it spreads any number of lights evenly
        const double turn = goldenAngle * static_cast<double>(selected);
        scene.lights.push_back({.space = LightSpace::Camera,
                                .direction = {std::cos(turn), std::sin(turn), -1},
                                .diffuse = glm::dvec3{0.6},
                                .specular = glm::dvec3{0.6}});
        convertLight(scene, selected, panes.viewpoint(), LightSpace::World, LightType::Point);
    }
    ImGui::EndDisabled();
    ImGui::SameLine(0, 2);
    ImGui::BeginDisabled(scene.lights.empty());
    if (button("-", "Remove this light.", side)) {
        scene.lights.erase(scene.lights.begin() + static_cast<std::ptrdiff_t>(selected));
        scene.view.light.reset();
    }
    ImGui::EndDisabled();
}

void showLight(Scene& scene, PaneSet& panes, std::size_t index) {
    Light wanted = scene.lights[index];
    const InactiveReasons inactive =
        inactiveReasons(panes, fmt::format("light.{}.", index), [index](const Scene& shown, std::string_view key) {
            return whyLightKeyIsInactive(shown, index, key);
        });
    edit(fieldsOf(scene.lights[index]), {"enabled"}, inactive);
    edit(fieldsOf(wanted), {"type", "space"}, inactive);
    Light& light = scene.lights[index];
    if (wanted.type != light.type || wanted.space != light.space)
        convertLight(scene, index, panes.viewpoint(), wanted.space, wanted.type);

    const Fields fields = fieldsOf(light);
    const auto row = [&](const char* key, EditHints hints) {
        hints.inactiveReason = inactive(key);
        edit(fieldNamed(fields, key), hints);
    };
    const double radius = panes.bounds().radius();
    edit(fields, {"intensity", "diffuse", "specular", "ambient"}, inactive);
    row("position", {.step = radius / 100});
    row("direction", {});
    row("attenuation", {.step = std::min(0.002, 0.004 / radius)});
    row("range", {.whenAbsent = roundToDigits(3 * radius, 2), .slider = Slider{0, roundToDigits(6 * radius, 1)}});
    if (light.range) row("smooth_range", {});
    row("cutoff", {});
    row("inner_cutoff", {.whenAbsent = std::round(light.cutoff / 2)});
    row("exponent", {.whenAbsent = exponentOf(light)});
}

void showLightTools(View& view, std::size_t selected, LightTools& tools) {
    std::optional<int>& alone = view.light;
    if (alone) alone = static_cast<int>(selected);
    const float width = ImGui::GetContentRegionAvail().x - 4;
    if (button("Place highlight",
               "Then click a point of the model: this light moves so that its highlight is there. Ctrl+click does the "
               "same.",
               0.44F * width, tools.placingHighlight)) {
        tools.placingHighlight = !tools.placingHighlight;
    }
    ImGui::SameLine(0, 2);
    if (button("Alone", "Show only what this light adds.", 0.28F * width, alone.has_value()))
        alone = alone ? std::nullopt : std::optional{static_cast<int>(selected)};
    ImGui::SameLine(0, 2);
    if (button("Orbit", "Swing the lights around the model, and watch Gouraud's highlight flicker (Space).",
               0.28F * width, tools.orbitStart.has_value())) {
        tools.toggleOrbit();
    }
}

} // namespace

void showLightsTab(Workspace& workspace, PaneSet& panes, std::size_t& selected, LightTools& tools,
                   DialogRequests& requests) {
    Scene& scene = workspace.scene;
    const auto keepInRange = [&] { selected = std::min(selected, std::max<std::size_t>(scene.lights.size(), 1) - 1); };
    ImGui::PushID("around");
    if (collapsingSection("Environment", "Image-based lighting from an environment map.",
                          scene.environment.map != "none")) {
        showEnvironmentSection(workspace, panes, requests);
        ImGui::Separator();
    }
    ImGui::PopID();
    keepInRange();
    showLightList(scene, panes, selected);
    keepInRange();
    if (!scene.lights.empty()) {
        showLightTools(scene.view, selected, tools);
        ImGui::PushID(static_cast<int>(selected));
        showLight(scene, panes, selected);
        ImGui::PopID();
    }
    if (collapsingSection("Light model", "What holds for all lights: ambient light, the viewer and back faces.")) {
        ImGui::PushID("model");
        edit(fieldsOf(scene.lightModel), {"ambient", "local_viewer", "two_sided"},
             inactiveReasons(panes, "light_model.", whySceneKeyIsInactive));
        ImGui::PopID();
    }
}

} // namespace shadelab::viewer
