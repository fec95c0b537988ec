#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// The skinning weight of one joint at one of a mesh's positions.
struct Influence {
    Index vertex;
    Index joint;
    float weight;
};

class Skin {
public:
    /// Each vertex's weights are normalised to sum to 1. `dualQuaternionWeights` mixes, for each vertex, between linear
    /// blend skinning (0) and dual quaternion skinning (1). If it is empty, all skinning is linear. Throws if an
    /// influence is out of range.
    Skin(std::size_t vertices, std::size_t joints, std::span<const Influence> influences,
         std::vector<float> dualQuaternionWeights = {});

    /// Transforms the positions, normals and tangents by the joints' matrices, or by `unbound` where no joint has any
    /// influence. `separateNormals` must have been called on the mesh.
    void apply(Mesh& mesh, std::span<const glm::dmat4> joints, const glm::dmat4& unbound) const;

private:
    std::vector<Index> starts_; ///< each vertex's first influence, then the number of influences
    std::vector<Influence> influences_;
    std::vector<float> dualQuaternionWeights_;
};

} // namespace shadelab
