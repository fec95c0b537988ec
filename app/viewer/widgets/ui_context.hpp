#pragma once

#include "viewer/widgets/fonts.hpp"

#include <glm/glm.hpp>
#include <imgui.h>

#include <string>
#include <vector>

namespace shadelab::viewer {

/// A control as it was drawn in this frame.
struct Control {
    std::string name;
    glm::ivec2 min{0};
    glm::ivec2 max{0};
    ImGuiID id = 0; ///< 0 for text, and for a group of controls
};

/// What the widgets record during a frame. It is stored as the user data of ImGui's context.
struct UiContext {
    Fonts fonts;

    std::vector<Control> controls; ///< for the window's tests
};

inline UiContext& uiContext() {
    return *static_cast<UiContext*>(ImGui::GetIO().UserData);
}

} // namespace shadelab::viewer
