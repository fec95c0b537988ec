#include "viewer/shell/menu_commands.hpp"

#include "viewer/panels/pane_header.hpp"
#include "viewer/shell/build_commands.hpp"
#include "viewer/shell/lesson_commands.hpp"
#include "viewer/viewport/camera_controls.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <GLFW/glfw3.h>

#include <initializer_list>
#include <utility>

namespace shadelab::viewer {
namespace {

Commands exportCommands(const Workspace& workspace, Dialogs& dialogs) {
    Commands commands;
    for (const ExportFormat& format : exportFormats()) {
        commands.push_back({.label = std::string{format.label} + "...",
                            .help = std::string{format.description},
                            .run = [&dialogs, &format] { dialogs.exportAs(format); }});
    }
    commands.emplace_back();
    commands.push_back({.label = "Copy of the FBX or glTF model...",
                        .help = "The model's own file with the edited materials. It keeps its rig and its clips.",
                        .run = [&] { dialogs.saveModelCopy(); },
                        .enabled = !writeBackFiles(workspace.scene, false).empty()});
    return commands;
}

Commands fileCommands(Workspace& workspace, Dialogs& dialogs, const Preferences& preferences) {
    Commands recent;
    for (const Path& file : preferences.recent)
        recent.push_back({.label = decodeText(file.filename().string()),
                          .help = decodeText(file.string()),
                          .run = [&dialogs, file] { dialogs.open(file); }});
    return {
        {.label = "Open...",
         .help = "A model, a scene, a .glsl reflection, or either file of your own vertex and fragment shader.",
         .run = [&] { dialogs.chooseFileToOpen(); },
         .shortcut = "Ctrl+O",
         .keys = {withControl('o')}},
        {.label = "Open recent", .enabled = !recent.empty(), .submenu = recent},
        {.label = "Reload",
         .help = "Read the model's files again. Saving one of them does this too.",
         .run = [&] { workspace.reload(); },
         .shortcut = "F5",
         .keys = {plain(GLFW_KEY_F5)}},
        {},
        {.label = "Save scene",
         .help = "Keep materials, lights, camera and layout in a scene file.",
         .run = [&] { dialogs.save(false); },
         .shortcut = "Ctrl+S",
         .keys = {withControl('s')}},
        {.label = "Save scene as...",
         .help = "The same, under another name.",
         .run = [&] { dialogs.save(true); },
         .shortcut = "Ctrl+Shift+S",
         .keys = {withControl('s', true)}},
        {.label = "Save materials",
         .help = "Write the edited values into the model's own MTL, FBX or glTF file, and keep the rest of it.",
         .run = [&] { dialogs.saveMaterials(); },
         .shortcut = "Ctrl+M",
         .keys = {withControl('m')}},
        {},
        {.label = "Save picture",
         .help = "At the size on screen, into the current folder.",
         .run = [&] { dialogs.savePictureNow(); },
         .shortcut = "F12",
         .keys = {plain(GLFW_KEY_F12)}},
        {.label = "Save picture as...",
         .help = "At any size. Several panes make a labelled sheet.",
         .run = [&] { dialogs.savePictureAs(); }},
        {.label = "Save animation...",
         .help = "The clip or a turntable, as a GIF, a WebP or numbered pictures. Several panes make a labelled sheet.",
         .run = [&] { dialogs.saveAnimation(); }},
        {.label = "Export", .submenu = exportCommands(workspace, dialogs)},
        {},
        {.label = "Quit",
         .help = "It asks first if there are unsaved edits.",
         .run = [&] { dialogs.quit(); },
         .shortcut = "Ctrl+Q",
         .keys = {withControl('q')}},
    };
}

Commands editCommands(Workspace& workspace) {
    History& history = workspace.history;
    return {{.label = "Undo",
             .help = "Take back the last edit.",
             .run = [&] { history.undo(workspace.scene); },
             .shortcut = "Ctrl+Z",
             .keys = {withControl('z')},
             .enabled = history.canUndo()},
            {.label = "Redo",
             .help = "Make it again.",
             .run = [&] { history.redo(workspace.scene); },
             .shortcut = "Ctrl+Y",
             .keys = {withControl('y'), withControl('z', true)},
             .enabled = history.canRedo()}};
}

Commands cameraCommands(Workspace& workspace, const PaneSet& panes, const Selection& selection) {
    const auto from = [&](const glm::dvec3& back) {
        return [&workspace, &panes, back] { lookFrom(workspace.scene, back, panes.aspect()); };
    };
    Camera& camera = workspace.scene.camera;
    return {
        {.label = "Reset",
         .help = "Back to the view that the scene opened with.",
         .run = [&] { camera = workspace.openingCamera; },
         .shortcut = "Enter",
         .keys = {plain(GLFW_KEY_ENTER), plain(GLFW_KEY_KP_ENTER)}},
        {.label = "Frame the selection",
         .help = "Move until the selected object fills the picture.",
         .run = [&] { frameObject(workspace.scene, selection.object, panes.viewpoint(), panes.aspect()); },
         .shortcut = "F",
         .keys = {plain('f')}},
        {.label = "Front", .help = "Look along -Z.", .run = from({0, 0, 1}), .shortcut = "1", .keys = {plain('1')}},
        {.label = "Right", .help = "Look along -X.", .run = from({1, 0, 0}), .shortcut = "3", .keys = {plain('3')}},
        {.label = "Top", .help = "Look along -Y.", .run = from({0, 1, 0}), .shortcut = "7", .keys = {plain('7')}},
        {.label = "Orthographic",
         .help = "Things do not shrink with distance.",
         .run = [&] { toggleProjection(camera, panes.viewpoint()); },
         .shortcut = "5",
         .keys = {plain('5')},
         .checked = camera.projection == Projection::Orthographic},
    };
}

Commands showCommands(View& view, LightTools& lightTools, Timeline& timeline, CodeView& codeView) {
    const Fields fields = fieldsOf(view);
    const auto toggle = [&](const char* label, std::string_view key, const char* shortcut) {
        const Field& field = fieldNamed(fields, key);
        const bool on = std::get<bool>(field.get());
        Command command{.label = label,
                        .help = field.help,
                        .run = [field, on] { field.set(!on); },
                        .shortcut = shortcut,
                        .checked = on};
        if (*shortcut != 0) command.keys = {plain(*shortcut - 'A' + 'a')};
        return command;
    };
    return {{.label = "Shader code",
             .help = "The selected pane's shaders, with the value of each line at the pixel that you click.",
             .run = [&] { codeView.toggle(); },
             .shortcut = "C",
             .keys = {plain('c')},
             .checked = codeView.isOpen()},
            {},
            toggle("Edges", "edges", "E"),
            toggle("Hard edges", "hard_edges", ""),
            toggle("Vertices", "vertices", "V"),
            toggle("Normals", "normals", "N"),
            toggle("Smoothing groups", "groups", ""),
            toggle("Grid", "grid", "G"),
            toggle("Lights", "lights", "L"),
            {.label = "Frame times",
             .help = "How long each pane took to draw.",
             .run = [&] { view.frameTimes = !showsFrameTimes(view); },
             .checked = showsFrameTimes(view)},
            {},
            {.label = "Orbit the lights",
             .help = "Watch Gouraud's highlight flicker as it passes between vertices.",
             .run = [&] { lightTools.toggleOrbit(); },
             .shortcut = "Space",
             .keys = {plain(GLFW_KEY_SPACE)},
             .checked = lightTools.orbitStart.has_value()},
            {.label = "Play the animation",
             .help = "In every pane, round and round.",
             .run = [&] { timeline.togglePlaying(); },
             .shortcut = "P",
             .keys = {plain('p')},
             .checked = timeline.isPlaying(),
             .enabled = timeline.hasClip()},
            {.label = "Previous frame",
             .help = "At the file's own frame rate.",
             .run = [&] { timeline.stepFrames(-1); },
             .shortcut = "Left",
             .keys = {plain(GLFW_KEY_LEFT)},
             .enabled = timeline.hasClip()},
            {.label = "Next frame",
             .help = "At the file's own frame rate.",
             .run = [&] { timeline.stepFrames(1); },
             .shortcut = "Right",
             .keys = {plain(GLFW_KEY_RIGHT)},
             .enabled = timeline.hasClip()}};
}

/// Adds a command for each of an enumeration's values but the first, which means "off". Choosing the current value
/// again switches it off.
template <class Enum>
void addChoices(Commands& commands, Enum& current, std::initializer_list<std::pair<const char*, const char*>> choices) {
    int number = 0;
    for (const auto& [label, help] : choices) {
        const auto value = static_cast<Enum>(++number);
        commands.push_back({.label = label,
                            .help = help,
                            .run = [&current, value] { current = current == value ? Enum{} : value; },
                            .checked = current == value});
    }
}

Commands explainCommands(View& view) {
    Commands commands;
    addChoices(commands, view.term,
               {{"Ambient alone", "Only the light that comes from everywhere."},
                {"Diffuse alone", "Only what depends on the angle to the lights."},
                {"Specular alone", "Only the highlights."},
                {"Emission alone", "Only what the surfaces give off themselves."}});
    commands.emplace_back();
    addChoices(commands, view.plot,
               {{"Plot the reflection lobe", "How much the selected material sends in each direction."},
                {"Plot the light's falloff", "The selected light's strength over distance and angle."},
                {"Plot brightness along a line", "Mach bands show as kinks."}});
    return commands;
}

Commands shaderCommands(Dialogs& dialogs) {
    return {
        {.label = "Open your own...",
         .help = "Either file of a vertex and fragment shader. Dropping them on the window does the same.",
         .run = [&] { dialogs.chooseShaderToOpen(); }},
        {.label = "Start from a Phong shader...",
         .help = "Copies a short, correct program to a folder, for you to edit. No file is overwritten.",
         .run = [&] { dialogs.copySampleShaders("starter.frag"); }},
        {.label = "Get the exercises...",
         .help = "Copies shaders with one classic mistake each to a folder, for you to mend. No file is overwritten.",
         .run = [&] { dialogs.copySampleShaders("exercise-1.frag"); }}};
}

Commands layoutCommands(View& view) {
    Commands commands;
    for (const LayoutChoice& choice : layoutChoices) {
        commands.push_back({.label = choice.label,
                            .help = choice.help,
                            .run = [&view, layout = choice.layout] { view.layout = layout; },
                            .checked = view.layout == choice.layout});
    }
    return commands;
}

Commands windowCommands(View& view, Preferences& preferences, bool& presenting) {
    return {{.label = "Layout", .submenu = layoutCommands(view)},
            {},
            {.label = "Larger",
             .help = "Scale the text and the controls up.",
             .run = [&] { preferences.stepZoom(1); },
             .shortcut = "Ctrl++",
             .keys = {withControl('='), withControl('=', true), withControl('+'), withControl('+', true),
                      withControl(GLFW_KEY_KP_ADD)}},
            {.label = "Smaller",
             .help = "Scale them down.",
             .run = [&] { preferences.stepZoom(-1); },
             .shortcut = "Ctrl+-",
             .keys = {withControl('-'), withControl(GLFW_KEY_KP_SUBTRACT)}},
            {.label = "Usual size",
             .help = "As the screen has it.",
             .run = [&] { preferences.zoom = 100; },
             .shortcut = "Ctrl+0",
             .keys = {withControl('0')}},
            {},
            {.label = "Light theme",
             .help = "Dark on light, which suits a projector.",
             .run = [&] { preferences.light = !preferences.light; },
             .checked = preferences.light},
            {.label = "Present",
             .help = "Only the pictures and the note, large, on the whole screen. Esc leaves.",
             .run = [&] { presenting = !presenting; },
             .shortcut = "F11",
             .keys = {plain(GLFW_KEY_F11)},
             .checked = presenting}};
}

Commands helpCommands(Dialogs& dialogs) {
    return {{.label = "Mouse and keys",
             .help = "All gestures and shortcuts.",
             .run = [&] { dialogs.toggleHelp(); },
             .shortcut = "H",
             .keys = {plain('h'), plain(GLFW_KEY_F1)}}};
}

} // namespace

std::vector<Menu> menuBar(const CommandTargets& targets) {
    Workspace& workspace = targets.workspace;
    Dialogs& dialogs = targets.dialogs;
    View& view = workspace.scene.view;
    return {
        {"File", [&] { return fileCommands(workspace, dialogs, targets.preferences); }},
        {"Edit", [&] { return withSelectionCommands(editCommands(workspace), targets); }},
        {"Add", [&] { return addCommands(targets); }},
        {"Camera", [&] { return cameraCommands(workspace, targets.panes, targets.selection); }},
        {"Show", [&] { return showCommands(view, targets.lightTools, targets.timeline, targets.codeView); }},
        {"Explain", [&] { return explainCommands(view); }},
        {"Shaders", [&] { return shaderCommands(dialogs); }},
        {"Lessons", [&] { return lessonCommands(workspace, dialogs); }},
        {"Window", [&] { return windowCommands(view, targets.preferences, targets.presenting); }},
        {"Help", [&] { return helpCommands(dialogs); }},
    };
}

} // namespace shadelab::viewer
