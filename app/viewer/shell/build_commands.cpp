#include "viewer/shell/build_commands.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/panels/scene_builder.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <utility>

namespace shadelab::viewer {
namespace {

SceneBuilder builderFor(const CommandTargets& targets) {
    return {targets.workspace, targets.panes, targets.selection, targets.requests};
}

/// Runs the action, and opens the tab that shows its result.
std::function<void()> thenOpen(SidePanel& panel, Tab tab, std::function<void()> action) {
    return [&panel, tab, run = std::move(action)] {
        run();
        panel.openTab(tab);
    };
}

/// Duplicate and Delete act on the list that the side panel shows, so that they never touch an unseen selection.
std::function<void()> onShownSelection(const CommandTargets& targets, void (SceneBuilder::*onObject)() const,
                                       void (SceneBuilder::*onLight)() const) {
    return [targets, onObject, onLight] {
        if (targets.presenting || ImGui::IsAnyMouseDown()) return; // a drag must not lose what it holds
        const SceneBuilder builder = builderFor(targets);
        if (targets.sidePanel.tab() == Tab::Objects) return (builder.*onObject)();
        if (targets.sidePanel.tab() == Tab::Lights) return (builder.*onLight)();
        targets.workspace.notice = {"Open the Objects or the Lights tab to duplicate or delete what is selected there"};
    };
}

Command transformToolCommand(const CommandTargets& targets, TransformTool tool, const char* label,
                             const char* shortcut) {
    Selection& selection = targets.selection;
    const auto choose = [&selection, tool] {
        if (!ImGui::IsAnyMouseDown()) selection.tool = tool;
    };
    return {.label = label,
            .help = "Show these handles on the selected object, and open the Objects tab.",
            .run = thenOpen(targets.sidePanel, Tab::Objects, choose),
            .shortcut = shortcut,
            .keys = {plain(*shortcut - 'A' + 'a')},
            .checked = selection.tool == tool && targets.sidePanel.tab() == Tab::Objects,
            .enabled = !targets.workspace.scene.objects.empty()};
}

} // namespace

Commands addCommands(const CommandTargets& targets) {
    const SceneBuilder builder = builderFor(targets);
    SidePanel& panel = targets.sidePanel;
    Commands commands{{.label = "Model...",
                       .help = "Add a model from a file, beside the other objects.",
                       .run = thenOpen(panel, Tab::Objects, [builder] { builder.chooseModelToAdd(); })},
                      {}};
    for (std::size_t i = 0; i < shapeLabels.size(); ++i) {
        const auto add = [builder, i] { builder.addShape(static_cast<Shape>(i)); };
        commands.push_back({.label = shapeLabels.at(i),
                            .help = "Add this shape, with a material of its own.",
                            .run = thenOpen(panel, Tab::Objects, add)});
    }
    commands.emplace_back();
    for (const LightType type : allLightTypes) {
        commands.push_back({.label = lightTypeLabel(type) + " light",
                            .help = builder.canAddLight() ? lightTypeHelp(type) : "The scene can have no more lights.",
                            .run = thenOpen(panel, Tab::Lights, [builder, type] { builder.addLight(type); }),
                            .enabled = builder.canAddLight()});
    }
    Command rigs{.label = "Light rig"};
    for (const LightRig& rig : lightRigs()) {
        rigs.submenu.push_back({.label = rig.label,
                                .help = rig.help,
                                .run = thenOpen(panel, Tab::Lights, [builder, &rig] { builder.useLightRig(rig); })});
    }
    commands.push_back(std::move(rigs));
    return commands;
}

Commands withSelectionCommands(Commands commands, const CommandTargets& targets) {
    const SceneBuilder builder = builderFor(targets);
    const Scene& scene = targets.workspace.scene;
    const bool onLight = targets.sidePanel.tab() == Tab::Lights;
    const bool onObject = targets.sidePanel.tab() == Tab::Objects;
    const bool hasTarget = onLight ? !scene.lights.empty() : onObject && !scene.objects.empty();
    const std::string noun = onLight ? " the light" : " the object";
    commands.insert(commands.end(),
                    {{},
                     {.label = "Duplicate" + noun,
                      .help = "Copy what is selected in the Objects or the Lights tab, while that tab is open.",
                      .run = onShownSelection(targets, &SceneBuilder::duplicateObject, &SceneBuilder::duplicateLight),
                      .shortcut = "Ctrl+D",
                      .keys = {withControl('d')},
                      .enabled = hasTarget && (onObject || builder.canAddLight())},
                     {.label = "Delete" + noun,
                      .help = "Remove what is selected in the Objects or the Lights tab, while that tab is open.",
                      .run = onShownSelection(targets, &SceneBuilder::deleteObject, &SceneBuilder::deleteLight),
                      .shortcut = "Delete",
                      .keys = {plain(GLFW_KEY_DELETE)},
                      .enabled = hasTarget},
                     {.label = "Replace the model...",
                      .help = "Put another model in the selected object's place, and keep the lights and all settings.",
                      .run = [builder] { builder.chooseReplacementModel(); },
                      .enabled = !scene.objects.empty()},
                     {},
                     transformToolCommand(targets, TransformTool::Move, "Move", "M"),
                     transformToolCommand(targets, TransformTool::Rotate, "Rotate", "R"),
                     transformToolCommand(targets, TransformTool::Scale, "Scale", "S")});
    return commands;
}

} // namespace shadelab::viewer
