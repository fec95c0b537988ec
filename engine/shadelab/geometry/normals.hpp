#pragma once

#include <shadelab/geometry/mesh.hpp>
#include <shadelab/geometry/normal_options.hpp>

namespace shadelab {

/// A unit normal for every corner: the weighted sum of the normals of the faces that meet at its vertex and are
/// smoothed with its own. Corners that are smoothed together share an index.
Attribute<glm::vec3> cornerNormals(const Mesh& mesh, const NormalOptions& options);

} // namespace shadelab
