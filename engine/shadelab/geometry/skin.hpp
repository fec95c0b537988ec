#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// How much one joint pulls on one of a mesh's positions.
struct Influence {
    Index vertex;
    Index joint;
    float weight;
};

class Skin {
public:
    /// Each vertex's weights are scaled to add up to 1. `dualQuaternionWeights` has, for each vertex, how much of it is
    /// blended by dual quaternions and not linearly; or it is empty. Throws if an influence is out of range.
    Skin(std::size_t vertices, std::size_t joints, std::span<const Influence> influences,
         std::vector<float> dualQuaternionWeights = {});

    /// Moves the positions and normals by the joints' matrices; those that no joint pulls on, by `unbound`.
    /// The mesh has been through `separateNormals`.
    void apply(Mesh& mesh, std::span<const glm::dmat4> joints, const glm::dmat4& unbound) const;

private:
    std::vector<Index> starts_; ///< each vertex's first influence, then their number
    std::vector<Influence> influences_;
    std::vector<float> dualQuaternionWeights_;
};

} // namespace shadelab
