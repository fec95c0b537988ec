#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab::app {

/// Mid greys, against which both dark and bright models stand out.
inline constexpr glm::dvec3 darkThemeBackdrop{0.27, 0.28, 0.31};
inline constexpr glm::dvec3 lightThemeBackdrop{0.6, 0.62, 0.66};

/// The default background is nearly black, so the window shows its own backdrop instead.
inline bool showsBackdrop(const RenderSettings& render) {
    return render.background == RenderSettings{}.background;
}

/// The scene as the window draws it.
inline Scene withBackdrop(Scene scene, const glm::dvec3& backdrop) {
    if (showsBackdrop(scene.render)) scene.render.background = backdrop;
    return scene;
}

} // namespace shadelab::app
