#include "viewer/shell/help.hpp"

#include "viewer/widgets/widgets.hpp"

#include <array>
#include <utility>

namespace shadelab::viewer {

void showHelp() {
    constexpr std::array<std::pair<const char*, const char*>, 24> rows{{
        {"Left drag", "Orbit, or move the light or wipe under the pointer"},
        {"Middle or Shift+left drag", "Pan"},
        {"Wheel or right drag", "Zoom; the wheel goes towards the pointer"},
        {"Click", "Explain the pixel, and select its material"},
        {"Ctrl+click", "Put the selected light's highlight there"},
        {"Ctrl+click a slider", "Type its value"},
        {"Drop a file", "Open it; a shader is drawn on the open model"},
        {"Enter, F", "Reset the camera; frame the selected object"},
        {"1, 3, 7", "Look from the front, the right, the top"},
        {"5", "Orthographic or perspective"},
        {"E, V, N, G, L", "Edges, vertices, normals, grid, lights"},
        {"C", "Show the shaders' code, with the clicked pixel's values"},
        {"Space", "Let the lights orbit"},
        {"P, Left, Right", "Play an animation; step a frame"},
        {"Ctrl+Z, Ctrl+Y", "Undo, redo"},
        {"Ctrl+O, Ctrl+S", "Open, save the scene"},
        {"Ctrl+M", "Save the materials to the model's file"},
        {"Page Down, Page Up", "The next lesson, the one before"},
        {"F11", "Present"},
        {"Ctrl+plus, minus, 0", "Scale the interface"},
        {"F12", "Save a picture"},
        {"F5", "Reload the model's files"},
        {"H, Esc", "This help; dismiss"},
        {"Ctrl+Q", "Quit"},
    }};
    for (const auto& [gesture, effect] : rows) {
        text(gesture, palette().series[0]);
        ImGui::SameLine(em(12.5F));
        text(effect);
    }
    ImGui::Spacing();
}

} // namespace shadelab::viewer
