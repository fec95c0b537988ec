#include "viewer/document/light_limit.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/program/bindings.hpp>
#include <shadelab/scene/panes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <tuple>

namespace shadelab::viewer {
namespace {

/// A limit is this setting, followed by one that switches each of the program's lights on again.
constexpr std::string_view allLightsOff = "light.*.enabled=false";

void removeLightSwitches(Pane& pane) {
    std::erase_if(pane.set, [](const std::string& setting) { return matchesGlob(setting, "light.*.enabled=*"); });
}

/// Nothing if no pane draws a program.
std::optional<std::vector<std::string>> settingsOfLightLimit(const Scene& scene) {
    const auto pane =
        std::ranges::find_if(scene.panes, [&](const Pane& own) { return drawsProgram(paneRender(scene, own)); });
    if (pane == scene.panes.end()) return std::nullopt;

    std::vector<std::size_t> withoutSlot;
    try {
        Scene drawn = paneScene(scene, *pane);
        drawn.view.light.reset();
        const program::Bindings bindings = program::bindInputs(*program::programOf(drawn), drawn);
        // A program that takes no light at all would leave the other panes dark, which shows nothing.
        if (!bindings.slotOfLight.empty()) withoutSlot = bindings.lightsWithoutSlot;
    } catch (const InputError&) {
        withoutSlot.clear(); // the program's own pane reports the mistake
    }
    std::vector<std::string> settings{std::string{allLightsOff}};
    for (std::size_t light = 0; light < scene.lights.size(); ++light) {
        if (scene.lights[light].enabled && std::ranges::count(withoutSlot, light) == 0)
            settings.push_back(fmt::format("light.{}.enabled=true", light));
    }
    return settings;
}

std::vector<Pane> panesWithLightLimit(const Scene& scene) {
    std::vector<Pane> panes = scene.panes;
    const std::optional<std::vector<std::string>> settings = settingsOfLightLimit(scene);
    for (Pane& pane : panes) {
        const bool isLimited = settings && !drawsProgram(paneRender(scene, pane));
        if (isLimited || limitsLights(pane)) removeLightSwitches(pane);
        if (isLimited) pane.set.insert(pane.set.end(), settings->begin(), settings->end());
    }
    return panes;
}

} // namespace

bool limitsLights(const Pane& pane) {
    return std::ranges::count(pane.set, allLightsOff) != 0;
}

// The settings must be exactly ours. A scene's author may have switched a pane's lights off for another reason.
bool hasLightLimit(const Scene& scene) {
    return std::ranges::any_of(scene.panes, limitsLights) && scene.panes == panesWithLightLimit(scene);
}

void setLightLimit(Scene& scene, bool limited) {
    if (limited) {
        scene.panes = panesWithLightLimit(scene);
        return;
    }
    for (Pane& pane : scene.panes) {
        if (limitsLights(pane)) removeLightSwitches(pane);
    }
}

void updateLightLimit(const Scene& before, Scene& scene) {
    if (std::ranges::none_of(scene.panes, limitsLights)) return;
    const auto inputsOfLimit = [](const Scene& own) {
        return std::tie(own.lights, own.panes, own.render, own.inputs, own.programs);
    };
    if (inputsOfLimit(scene) != inputsOfLimit(before) && hasLightLimit(before)) setLightLimit(scene, true);
}

} // namespace shadelab::viewer
