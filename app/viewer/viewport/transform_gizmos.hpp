#pragma once

#include "viewer/viewport/transform_drag.hpp"
#include "viewer/viewport/transform_handles.hpp"

#include <optional>

namespace shadelab::viewer {

/// Marks an object as selected, with the corners of its box.
void drawSelectionCorners(const TransformGizmo& gizmo);

void drawTransformHandles(const TransformGizmo& gizmo, const std::optional<TransformHandle>& hovered);

/// Draws only the handle that is being dragged, and shows how far it has gone.
void drawTransformDrag(const TransformGizmo& gizmo, const TransformDrag& drag);

} // namespace shadelab::viewer
