#pragma once

#include "viewer/viewport/pane_view.hpp"
#include "viewer/widgets/rect.hpp"

#include <shadelab/scene/scene.hpp>

#include <optional>

namespace shadelab::viewer {

/// Draws each light's handle, and its cone or direction, over the picture.
void drawLights(const PaneView& view, const Rect& picture, std::size_t selected);

/// The light whose handle is at a point of the window.
std::optional<std::size_t> lightAt(const PaneView& view, const Rect& picture, const glm::vec2& point);

} // namespace shadelab::viewer
