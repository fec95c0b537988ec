#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// How some of a mesh's positions move.
struct BlendShape {
    double fullWeight = 1; ///< the channel's weight at which they have moved this far
    std::vector<Index> vertices;
    std::vector<glm::vec3> positionDeltas;
    std::vector<glm::vec3> normalDeltas; ///< this and the next may be empty
    std::vector<glm::vec3> tangentDeltas{};
};

/// The shapes that one weight passes through, by rising `fullWeight`. All but the last are in-betweens.
using BlendChannel = std::vector<BlendShape>;

/// Moves the positions. The normals move as the shapes say; where none says, they turn as their faces do.
/// The mesh has been through `separateNormals`.
void applyBlendShapes(Mesh& mesh, std::span<const BlendChannel> channels, std::span<const double> weights);

} // namespace shadelab
