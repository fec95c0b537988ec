#include "viewer/shell/help.hpp"

#include "viewer/widgets/widgets.hpp"

#include <initializer_list>
#include <utility>

namespace shadelab::viewer {
namespace {

void showHelpColumn(std::initializer_list<std::pair<const char*, const char*>> rows) {
    ImGui::BeginGroup();
    for (const auto& [gesture, effect] : rows) text(gesture, palette().series[0]);
    ImGui::EndGroup();
    ImGui::SameLine(0, em(1));
    ImGui::BeginGroup();
    for (const auto& [gesture, effect] : rows) text(effect);
    ImGui::EndGroup();
}

} // namespace

void showHelp() {
    showHelpColumn({
        {"Left drag", "Orbit, or drag the handle under the pointer"},
        {"Middle or Shift+left drag", "Pan"},
        {"Wheel or right drag", "Zoom"},
        {"Click", "Probe the pixel, and select what is there"},
        {"Ctrl+click", "Put the selected light's highlight there"},
        {"Ctrl while dragging", "Snap a handle to round amounts"},
        {"Click a number", "Type it, or all three of a colour or a vector"},
        {"Drop a file", "Open it; a shader is drawn on the model"},
        {"Enter, F", "Reset the camera; frame the selected object"},
        {"1, 3, 7", "Look from the front, the right, the top"},
        {"5", "Orthographic or perspective"},
        {"E, V, N, G, L", "Edges, vertices, normals, grid, lights"},
        {"C", "Show the shaders' code and its values"},
        {"Space", "Let the lights orbit"},
        {"P, Left, Right", "Play an animation; step a frame"},
    });
    constexpr float twoColumnEms = 62;
    if (ImGui::GetIO().DisplaySize.x >= em(twoColumnEms)) ImGui::SameLine(0, em(2));
    showHelpColumn({
        {"M, R, S", "Move, rotate or scale the object"},
        {"Ctrl+D, Delete", "Duplicate or delete the object or light"},
        {"Ctrl+Z, Ctrl+Y", "Undo, redo"},
        {"Ctrl+O, Ctrl+S", "Open, save the scene"},
        {"Ctrl+M", "Save the materials to the model's file"},
        {"F12", "Save a picture"},
        {"F5", "Reload the model's files"},
        {"Ctrl+L", "Browse the lessons"},
        {"Page Down, Page Up", "The next lesson, the previous one"},
        {"F11", "Present"},
        {"Ctrl+plus, minus, 0", "Scale the interface"},
        {"H", "Show this list"},
        {"Esc", "Close or cancel"},
        {"Ctrl+Q", "Quit"},
    });
    ImGui::Spacing();
}

} // namespace shadelab::viewer
