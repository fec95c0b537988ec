#pragma once

#include <shadelab/scene/scene.hpp>

#include <string>

namespace shadelab::viewer {

/// Says what the scene's `view.slider` moves, as in "Shininess of clay". The key must name something in the scene.
std::string lessonSliderLabel(const Scene& scene);

} // namespace shadelab::viewer
