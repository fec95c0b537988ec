// Dual quaternion skinning follows Kavan, Collins, Žára and O'Sullivan, "Geometric Skinning with Approximate Dual
// Quaternion Blending" (2008). A joint's scale and shear are blended linearly, and applied first.

#include <shadelab/core/fail.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/geometry/skin.hpp>
#include <shadelab/geometry/vectors.hpp>

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shadelab {
namespace {

struct DualQuaternionJoint {
    glm::dquat real{0, 0, 0, 0};
    glm::dquat dual{0, 0, 0, 0};
    glm::dmat3 scaleShear{0};
};

DualQuaternionJoint toDualQuaternion(const glm::dmat4& matrix) {
    const glm::dmat3 linear{matrix};
    const glm::dmat3 rotation = rotationOf(linear);
    const glm::dquat real = glm::quat_cast(rotation);
    return {real, 0.5 * glm::dquat{0, glm::dvec3{matrix[3]}} * real, glm::transpose(rotation) * linear};
}

glm::mat4x3 blendDualQuaternions(std::span<const DualQuaternionJoint> joints, std::span<const Influence> influences) {
    constexpr double minLength = 1e-30; // avoids dividing by zero
    DualQuaternionJoint sum;
    for (const auto& [vertex, index, weight] : influences) {
        const DualQuaternionJoint& joint = joints[index];
        // q and -q are the same rotation. The one nearer to the first joint's makes the blend take the shortest path.
        const double signedWeight = glm::dot(joint.real, joints[influences[0].joint].real) < 0 ? -weight : weight;
        sum.real += signedWeight * joint.real;
        sum.dual += signedWeight * joint.dual;
        sum.scaleShear += double{weight} * joint.scaleShear;
    }
    const double length = std::max(glm::length(sum.real), minLength);
    const glm::dquat rotation = sum.real / length;
    const glm::dquat translation = 2.0 * (sum.dual / length) * glm::conjugate(rotation);
    glm::dmat4x3 matrix{glm::mat3_cast(rotation) * sum.scaleShear};
    matrix[3] = {translation.x, translation.y, translation.z};
    return matrix;
}

} // namespace

Skin::Skin(std::size_t vertices, std::size_t joints, std::span<const Influence> influences,
           std::vector<float> dualQuaternionWeights)
    : starts_(vertices + 2), dualQuaternionWeights_{std::move(dualQuaternionWeights)} {
    constexpr double minTotalWeight = 1e-12; // a vertex with no more than this is unbound
    std::vector<double> totals(vertices);
    for (const auto& [vertex, joint, weight] : influences) {
        if (!std::isfinite(weight)) fail("a skin has a weight that is not a number");
        if (weight == 0) continue; // glTF pads with zero weights, whose joint index may be anything
        if (vertex >= vertices) fail("a skin moves vertex {}, but its mesh has {}", vertex, vertices);
        if (joint >= joints) fail("a vertex follows joint {}, but its skin has {}", joint, joints);
        totals[vertex] += weight;
    }
    const auto contributes = [&](const Influence& influence) {
        return influence.weight != 0 && totals[influence.vertex] > minTotalWeight;
    };
    for (const Influence& influence : influences) {
        if (contributes(influence)) ++starts_[influence.vertex + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    influences_.resize(starts_.back());
    for (const Influence& influence : influences) {
        if (contributes(influence))
            influences_[starts_[influence.vertex + 1]++] = {
                influence.vertex, influence.joint, influence.weight / static_cast<float>(totals[influence.vertex])};
    }
}

void Skin::apply(Mesh& mesh, std::span<const glm::dmat4> joints, const glm::dmat4& unbound) const {
    constexpr std::size_t verticesPerTask = 16384;
    const std::vector<glm::mat4x3> linear{joints.begin(), joints.end()};
    std::vector<DualQuaternionJoint> dualQuaternions;
    if (!dualQuaternionWeights_.empty())
        std::ranges::transform(joints, std::back_inserter(dualQuaternions), toDualQuaternion);
    const auto matrixAt = [&](std::size_t vertex) {
        const auto vertexInfluences =
            std::span{influences_}.subspan(starts_[vertex], starts_[vertex + 1] - starts_[vertex]);
        if (vertexInfluences.empty()) return glm::mat4x3{unbound};
        glm::mat4x3 sum{0};
        for (const Influence& influence : vertexInfluences) sum += influence.weight * linear[influence.joint];
        const float dualQuaternionWeight = dualQuaternionWeights_.empty() ? 0 : dualQuaternionWeights_[vertex];
        return dualQuaternionWeight == 0
                   ? sum
                   : (1 - dualQuaternionWeight) * sum +
                         dualQuaternionWeight * blendDualQuaternions(dualQuaternions, vertexInfluences);
    };

    std::vector<glm::vec3>& positions = mesh.positions.values;
    std::vector<glm::mat3> linearParts(mesh.normals.empty() && mesh.tangents.empty() ? 0 : positions.size());
    parallelRanges(positions.size(), verticesPerTask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t vertex = begin; vertex < end; ++vertex) {
            const glm::mat4x3 matrix = matrixAt(vertex);
            positions[vertex] = matrix * glm::vec4{positions[vertex], 1};
            if (!linearParts.empty()) linearParts[vertex] = glm::mat3{matrix};
        }
    });
    const std::vector<Index> tangentOwners = ownersOf(mesh, mesh.tangents);
    for (std::size_t i = 0; i < tangentOwners.size(); ++i) {
        glm::vec4& tangent = mesh.tangents.values[i];
        tangent = {linearParts[tangentOwners[i]] * glm::vec3{tangent}, tangent.w};
    }
    const std::vector<Index> owners = ownersOf(mesh, mesh.normals);
    parallelRanges(owners.size(), verticesPerTask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            glm::vec3& normal = mesh.normals.values[i];
            normal = normalizeOr(cofactorsOf(linearParts[owners[i]]) * glm::dvec3{normal}, normal);
        }
    });
}

} // namespace shadelab
