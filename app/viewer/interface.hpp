#pragma once

#include "viewer/fonts.hpp"

namespace shadelab::viewer {

/// What widgets tell the window as they are drawn. It belongs to ImGui's context, as its user data.
struct Interface {
    Fonts fonts;

    /// A line for each control in this frame: `left top right bottom name`. The window's tests find controls by it.
    std::string controls;
};

inline Interface& interface() {
    return *static_cast<Interface*>(ImGui::GetIO().UserData);
}

} // namespace shadelab::viewer
