#pragma once

// The face normals, and the weights with which they are averaged into vertex normals. Angle weighting follows Thürmer
// and Wüthrich, "Computing Vertex Normals from Polygonal Facets" (1998).

#include <shadelab/geometry/mesh.hpp>
#include <shadelab/geometry/normal_options.hpp>

namespace shadelab {

struct FaceWeights {
    FaceWeights(const Mesh& mesh, Weighting weighting);

    std::vector<glm::vec3> normals; ///< for each face: a unit vector, or zero if it has no area
    std::vector<float> weights;     ///< for each corner
};

} // namespace shadelab
