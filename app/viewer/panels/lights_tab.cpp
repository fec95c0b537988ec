#include "viewer/panels/inactive_keys.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/viewport/navigation.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

namespace shadelab::viewer {
namespace {

void showLightList(Lab& lab) {
    Scene& scene = lab.scene();
    std::size_t& selected = lab.selection.light;
    const float side = ImGui::GetFrameHeight() * 1.15F;
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        ImGui::PushStyleColor(ImGuiCol_Text, scene.lights[i].enabled ? palette().text : palette().faint);
        if (button(std::to_string(i).c_str(), fmt::format("Edit light {}.", i), side, i == selected)) selected = i;
        ImGui::PopStyleColor();
        ImGui::SameLine(0, 2);
    }
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - 2 * side - 2);
    ImGui::BeginDisabled(scene.lights.size() >= maxLights);
    if (button("+", "Add a point light. There can be eight.", side)) {
        selected = scene.lights.size();
        const double turn = 2.4 * static_cast<double>(selected); // each in a place of its own
        scene.lights.push_back({.space = LightSpace::Camera,
                                .direction = {std::cos(turn), std::sin(turn), -1},
                                .diffuse = glm::dvec3{0.6},
                                .specular = glm::dvec3{0.6}});
        convertLight(scene, selected, lab.viewpoint(), LightSpace::World, LightType::Point);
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

void showLight(Lab& lab, std::size_t index) {
    Scene& scene = lab.scene();
    Light wanted = scene.lights[index];
    const InactiveReasons inactive =
        lab.inactiveReasons(fmt::format("light.{}.", index), [index](const Scene& shown, std::string_view key) {
            return whyLightKeyIsInactive(shown, index, key);
        });
    edit(fieldsOf(scene.lights[index]), {"enabled"}, inactive);
    edit(fieldsOf(wanted), {"type", "space"}, inactive);
    Light& light = scene.lights[index];
    if (wanted.type != light.type || wanted.space != light.space)
        convertLight(scene, index, lab.viewpoint(), wanted.space, wanted.type);

    const Fields fields = fieldsOf(light);
    const auto row = [&](const char* key, EditHints hints) {
        hints.inactiveReason = inactive(key);
        edit(fieldNamed(fields, key), hints);
    };
    const double radius = sceneBounds(scene).radius();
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

void showLightTools(Lab& lab) {
    Selection& selection = lab.selection;
    std::optional<int>& alone = lab.scene().view.light;
    if (alone) alone = static_cast<int>(selection.light);
    const float width = ImGui::GetContentRegionAvail().x - 4;
    if (button("Place highlight",
               "Then click a point of the model: this light moves so that its highlight is there. Ctrl+click does the "
               "same.",
               0.44F * width, selection.placingHighlight)) {
        selection.placingHighlight = !selection.placingHighlight;
    }
    ImGui::SameLine(0, 2);
    if (button("Alone", "Show only what this light adds.", 0.28F * width, alone.has_value()))
        alone = alone ? std::nullopt : std::optional{static_cast<int>(selection.light)};
    ImGui::SameLine(0, 2);
    if (button("Orbit", "Swing the lights around the model, and watch Gouraud's highlight flicker (Space).",
               0.28F * width, selection.orbitStart.has_value())) {
        selection.orbitStart = selection.orbitStart ? std::nullopt : std::optional{ImGui::GetTime()};
    }
}

} // namespace

void showLightsTab(Lab& lab) {
    Scene& scene = lab.scene();
    const auto keepInRange = [&] {
        lab.selection.light = std::min(lab.selection.light, std::max<std::size_t>(scene.lights.size(), 1) - 1);
    };
    ImGui::PushID("around");
    if (collapsingSection("From all around", "An environment map, ambient occlusion, exposure and the tone map.",
                          scene.environment.map != "none" || scene.render.occlusion)) {
        showEnvironmentSection(lab);
        ImGui::Separator();
    }
    ImGui::PopID();
    keepInRange();
    showLightList(lab);
    keepInRange();
    if (!scene.lights.empty()) {
        showLightTools(lab);
        ImGui::PushID(static_cast<int>(lab.selection.light));
        showLight(lab, lab.selection.light);
        ImGui::PopID();
    }
    if (collapsingSection("Light model",
                          "What holds for all lights: ambient light, the viewer, back faces and shadows.")) {
        ImGui::PushID("model");
        edit(fieldsOf(scene.lightModel), {"ambient", "local_viewer", "two_sided"},
             lab.inactiveReasons("light_model.", whySceneKeyIsInactive));
        edit(fieldsOf(scene.render), {"shadows", "ground"}, lab.inactiveReasons("render.", whySceneKeyIsInactive));
        ImGui::PopID();
    }
}

} // namespace shadelab::viewer
