#pragma once

#include "viewer/widgets/fonts.hpp"

#include <glm/glm.hpp>
#include <imgui.h>

#include <vector>

namespace shadelab::viewer {

/// A control as it was drawn in this frame.
struct Control {
    std::string name;
    glm::ivec2 min;
    glm::ivec2 max;
    ImGuiID id; ///< 0 for text, and for a group of controls
};

/// What widgets tell the window as they are drawn. It belongs to ImGui's context, as its user data.
struct UiContext {
    Fonts fonts;

    std::vector<Control> controls; ///< for the window's tests
};

inline UiContext& uiContext() {
    return *static_cast<UiContext*>(ImGui::GetIO().UserData);
}

} // namespace shadelab::viewer
