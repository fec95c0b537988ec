#pragma once

#include <imgui.h>

#include <optional>

namespace shadelab::viewer {

/// The interactive tools for lights, which the viewport, the Lights tab and the menu all switch.
struct LightTools {
    bool placingHighlight = false;    ///< the next click places the selected light's highlight
    std::optional<double> orbitStart; ///< while the lights orbit, ImGui's time at which they began

    void toggleOrbit() { orbitStart = orbitStart ? std::nullopt : std::optional{ImGui::GetTime()}; }
};

} // namespace shadelab::viewer
