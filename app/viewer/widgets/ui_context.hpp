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

/// The drag of a slider or a number that is under way.
struct NumberDrag {
    double start = 0; ///< the number when it was pressed
    float offset = 0; ///< from the slider's handle to the pointer
    bool hasMoved = false;
    bool withControl = false; ///< Ctrl was held at the press
};

/// The number's box that is a text field now.
struct Typing {
    ImGuiID id = 0;
    std::string text{};
    std::string original{};
    int framesShown = 0;
    int lastFrame = 0;      ///< in which it was shown
    int goesOnInFrame = -1; ///< Tab was pressed in this frame, so the next box takes over
};

/// Why the text that was last entered into a number's box was not taken.
struct Refusal {
    ImGuiID id = 0;
    std::string why{};
};

/// What the widgets keep from frame to frame. It is stored as the user data of ImGui's context.
struct UiContext {
    Fonts fonts;
    NumberDrag drag;
    Typing typing;
    Refusal refusal;

    std::vector<Control> controls; ///< for the window's tests
};

inline UiContext& uiContext() {
    return *static_cast<UiContext*>(ImGui::GetIO().UserData);
}

} // namespace shadelab::viewer
