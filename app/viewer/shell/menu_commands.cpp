#include "viewer/shell/menu_commands.hpp"

#include "viewer/panels/panels.hpp"
#include "viewer/panels/timeline.hpp"
#include "viewer/viewport/navigation.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <GLFW/glfw3.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

KeyPress plain(int key) {
    return {key, false, false};
}

KeyPress withControl(int key, bool shift = false) {
    return {key, true, shift};
}

Commands fileCommands(Lab& lab, Dialogs& dialogs) {
    Commands recent;
    for (const Path& file : lab.preferences.recent)
        recent.push_back({decodeText(file.filename().string()), decodeText(file.string()),
                          [&dialogs, file] { dialogs.open(file); }});
    return {
        {"Open...",
         "A model, a scene, or a .glsl reflection.",
         [&] { dialogs.chooseFileToOpen(); },
         "Ctrl+O",
         {withControl('o')}},
        {.label = "Open recent", .enabled = !recent.empty(), .submenu = recent},
        {"Reload",
         "Read the model's files again. Saving one of them does this too.",
         [&] { lab.workspace.reload(); },
         "F5",
         {plain(GLFW_KEY_F5)}},
        {},
        {"Save scene",
         "Keep materials, lights, camera and layout in a scene file.",
         [&] { dialogs.save(false); },
         "Ctrl+S",
         {withControl('s')}},
        {"Save scene as...",
         "The same, under another name.",
         [&] { dialogs.save(true); },
         "Ctrl+Shift+S",
         {withControl('s', true)}},
        {"Save materials to MTL",
         "Write the edited values into the model's own MTL file, and keep its other lines; or into a new one.",
         [&] { dialogs.saveMaterials(); },
         "Ctrl+M",
         {withControl('m')}},
        {},
        {"Save picture",
         "At the size on screen, into the current folder.",
         [&] { dialogs.savePictureNow(); },
         "F12",
         {plain(GLFW_KEY_F12)}},
        {"Save picture as...", "At any size. Several panes make a labelled sheet.", [&] { dialogs.savePictureAs(); }},
        {"Export OBJ...", "The triangles, with their normals as drawn.", [&] { dialogs.exportTriangles(); }},
        {},
        {"Quit", "It asks first if there are unsaved edits.", [&] { dialogs.quit(); }, "Ctrl+Q", {withControl('q')}},
    };
}

Commands editCommands(Lab& lab) {
    History& history = lab.workspace.history;
    return {{"Undo",
             "Take back the last edit.",
             [&] { history.undo(lab.scene()); },
             "Ctrl+Z",
             {withControl('z')},
             false,
             history.canUndo()},
            {"Redo",
             "Make it again.",
             [&] { history.redo(lab.scene()); },
             "Ctrl+Y",
             {withControl('y'), withControl('z', true)},
             false,
             history.canRedo()}};
}

Commands cameraCommands(Lab& lab) {
    const auto from = [&lab](const glm::dvec3& back) {
        return [&lab, back] { lookFrom(lab.scene(), back, lab.aspect()); };
    };
    Camera& camera = lab.scene().camera;
    return {
        {"Reset",
         "Back to the view that the scene opened with.",
         [&] { camera = lab.workspace.openingCamera; },
         "Enter",
         {plain(GLFW_KEY_ENTER), plain(GLFW_KEY_KP_ENTER)}},
        {"Frame the selection",
         "Move until the selected object fills the picture.",
         [&] { frameSelection(lab); },
         "F",
         {plain('f')}},
        {"Front", "Look along -Z.", from({0, 0, 1}), "1", {plain('1')}},
        {"Right", "Look along -X.", from({1, 0, 0}), "3", {plain('3')}},
        {"Top", "Look along -Y.", from({0, 1, 0}), "7", {plain('7')}},
        {"Orthographic",
         "Things do not shrink with distance.",
         [&] { toggleProjection(camera, lab.viewpoint()); },
         "5",
         {plain('5')},
         camera.projection == Projection::Orthographic},
    };
}

Commands showCommands(Lab& lab) {
    View& view = lab.scene().view;
    const Fields fields = fieldsOf(view);
    const auto toggle = [&](const char* label, std::string_view key, const char* shortcut) {
        const Field& field = fieldNamed(fields, key);
        const bool on = std::get<bool>(field.get());
        return Command{label,
                       field.help,
                       [field, on] { field.set(!on); },
                       shortcut,
                       {plain(shortcut[0] == 0 ? -2 : shortcut[0] - 'A' + 'a')},
                       on};
    };
    std::optional<double>& orbit = lab.selection.orbitStart;
    return {toggle("Edges", "edges", "E"),
            toggle("Hard edges", "hard_edges", ""),
            toggle("Vertices", "vertices", "V"),
            toggle("Normals", "normals", "N"),
            toggle("Smoothing groups", "groups", ""),
            toggle("Grid", "grid", "G"),
            toggle("Lights", "lights", "L"),
            {},
            {"Orbit the lights",
             "Watch Gouraud's highlight flicker as it passes between vertices.",
             [&orbit] { orbit = orbit ? std::nullopt : std::optional{ImGui::GetTime()}; },
             "Space",
             {plain(GLFW_KEY_SPACE)},
             orbit.has_value()},
            {"Play the animation",
             "In every pane, round and round.",
             [&] { togglePlaying(lab); },
             "P",
             {plain('p')},
             lab.selection.playedUntil.has_value(),
             hasTimeline(lab)},
            {"One frame back",
             "At the file's own frame rate.",
             [&] { stepFrames(lab, -1); },
             "Left",
             {plain(GLFW_KEY_LEFT)},
             false,
             hasTimeline(lab)},
            {"One frame on",
             "At the file's own frame rate.",
             [&] { stepFrames(lab, 1); },
             "Right",
             {plain(GLFW_KEY_RIGHT)},
             false,
             hasTimeline(lab)}};
}

/// Choosing the current one again goes back to the first, which stands for "off".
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

Commands explainCommands(Lab& lab) {
    Commands commands;
    addChoices(commands, lab.scene().view.term,
               {{"Ambient alone", "Only the light that comes from everywhere."},
                {"Diffuse alone", "Only what depends on the angle to the lights."},
                {"Specular alone", "Only the highlights."},
                {"Emission alone", "Only what the surfaces give off themselves."}});
    commands.emplace_back();
    addChoices(commands, lab.scene().view.plot,
               {{"Plot the reflection lobe", "How much the selected material sends in each direction."},
                {"Plot the light's falloff", "The selected light's strength over distance and angle."},
                {"Plot brightness along a line", "Mach bands show as kinks."}});
    return commands;
}

Commands windowCommands(Lab& lab) {
    Preferences& preferences = lab.preferences;
    return {{"Larger",
             "Scale the text and the controls up.",
             [&] { preferences.stepZoom(1); },
             "Ctrl++",
             {withControl('='), withControl('=', true), withControl('+'), withControl('+', true),
              withControl(GLFW_KEY_KP_ADD)}},
            {"Smaller",
             "Scale them down.",
             [&] { preferences.stepZoom(-1); },
             "Ctrl+-",
             {withControl('-'), withControl(GLFW_KEY_KP_SUBTRACT)}},
            {"Usual size", "As the screen has it.", [&] { preferences.zoom = 100; }, "Ctrl+0", {withControl('0')}},
            {},
            {"Light theme",
             "Dark on light, which suits a projector.",
             [&] { preferences.light = !preferences.light; },
             "",
             {},
             preferences.light},
            {"Present",
             "Only the pictures and the note, large, on the whole screen. Esc leaves.",
             [&] { lab.presenting = !lab.presenting; },
             "F11",
             {plain(GLFW_KEY_F11)},
             lab.presenting}};
}

Commands lessonCommands(Lab& lab, Dialogs& dialogs) {
    Commands commands{{"Next",
                       "The course goes from the three terms to path tracing.",
                       [&] { dialogs.stepLessons(1); },
                       "Page Down",
                       {plain(GLFW_KEY_PAGE_DOWN)}},
                      {"Previous",
                       "The lesson before this one.",
                       [&] { dialogs.stepLessons(-1); },
                       "Page Up",
                       {plain(GLFW_KEY_PAGE_UP)}},
                      {}};
    static const std::vector<std::pair<Path, std::string>> lessons = [] { // each title takes a parse
        std::vector<std::pair<Path, std::string>> all;
        for (const std::string& name : lessonNames())
            all.emplace_back("lesson:" + name, std::to_string(all.size() + 1) + ". " + lessonView(name).title);
        return all;
    }();
    for (const auto& lesson : lessons)
        commands.push_back({.label = lesson.second,
                            .run = [&] { dialogs.open(lesson.first); },
                            .checked = lab.workspace.source() == lesson.first});
    return commands;
}

} // namespace

std::vector<std::pair<const char*, Commands>> menusOf(Lab& lab, Dialogs& dialogs) {
    const Command help{"Mouse and keys",
                       "All gestures and shortcuts.",
                       [&] { dialogs.toggleHelp(); },
                       "H",
                       {plain('h'), plain(GLFW_KEY_F1)}};
    return {{"File", fileCommands(lab, dialogs)}, {"Edit", editCommands(lab)},
            {"Camera", cameraCommands(lab)},      {"Show", showCommands(lab)},
            {"Explain", explainCommands(lab)},    {"Lessons", lessonCommands(lab, dialogs)},
            {"Window", windowCommands(lab)},      {"Help", {help}}};
}

} // namespace shadelab::viewer
