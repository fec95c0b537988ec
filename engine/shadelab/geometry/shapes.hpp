#pragma once

#include <shadelab/geometry/mesh.hpp>
#include <shadelab/geometry/shape.hpp>

namespace shadelab {

/// Enough segments for the shape to look right.
int defaultSegments(Shape shape);

/// A shape with exact normals. `segments` counts the divisions around it, or along a flat shape's edge.
Mesh makeShape(Shape shape, int segments);

} // namespace shadelab
