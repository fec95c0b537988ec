#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// A blend shape (morph target), stored sparsely: each delta belongs to the position at the same index of `vertices`.
struct BlendShape {
    double fullWeight = 1; ///< the channel weight at which the deltas apply in full
    std::vector<Index> vertices;
    std::vector<glm::vec3> positionDeltas;
    std::vector<glm::vec3> normalDeltas; ///< may be empty, as may `tangentDeltas`
    std::vector<glm::vec3> tangentDeltas{};
};

/// The shapes that one weight controls, sorted by `fullWeight`. All but the last are in-between shapes.
using BlendChannel = std::vector<BlendShape>;

/// Adds the weighted deltas to the positions, normals and tangents. If no active shape has normal deltas, the normals
/// rotate with their faces instead. `separateNormals` must have been called on the mesh.
void applyBlendShapes(Mesh& mesh, std::span<const BlendChannel> channels, std::span<const double> weights);

} // namespace shadelab
