// Dual quaternions follow Kavan, Collins, Žára and O'Sullivan, "Geometric Skinning with Approximate Dual Quaternion
// Blending" (2008), with a joint's stretch blended linearly and applied first.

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

constexpr std::size_t skinGrain = 16384;

struct DualJoint {
    glm::dquat turn{0, 0, 0, 0};
    glm::dquat dual{0, 0, 0, 0};
    glm::dmat3 stretch{0};
};

DualJoint dualOf(const glm::dmat4& matrix) {
    const glm::dmat3 linear{matrix};
    const glm::dmat3 turn = rotationOf(linear);
    const glm::dquat real = glm::quat_cast(turn);
    return {real, 0.5 * glm::dquat{0, glm::dvec3{matrix[3]}} * real, glm::transpose(turn) * linear};
}

glm::mat4x3 blendedDuals(std::span<const DualJoint> joints, std::span<const Influence> influences) {
    DualJoint sum;
    for (const auto& [vertex, index, weight] : influences) {
        const DualJoint& joint = joints[index];
        // q and -q are one turn; the nearer of them takes the short way round.
        const double signedWeight = glm::dot(joint.turn, joints[influences[0].joint].turn) < 0 ? -weight : weight;
        sum.turn += signedWeight * joint.turn;
        sum.dual += signedWeight * joint.dual;
        sum.stretch += double{weight} * joint.stretch;
    }
    const double length = std::max(glm::length(sum.turn), 1e-30);
    const glm::dquat turn = sum.turn / length;
    const glm::dquat move = 2.0 * (sum.dual / length) * glm::conjugate(turn);
    glm::dmat4x3 matrix{glm::mat3_cast(turn) * sum.stretch};
    matrix[3] = {move.x, move.y, move.z};
    return matrix;
}

} // namespace

Skin::Skin(std::size_t vertices, std::size_t joints, std::span<const Influence> influences,
           std::vector<float> dualQuaternionWeights)
    : starts_(vertices + 2), dualQuaternionWeights_{std::move(dualQuaternionWeights)} {
    std::vector<double> totals(vertices);
    for (const auto& [vertex, joint, weight] : influences) {
        if (!std::isfinite(weight)) fail("a skin has a weight that is not a number");
        if (weight == 0) continue; // glTF pads with these, and with any joint
        if (vertex >= vertices) fail("a skin moves vertex {}, but its mesh has {}", vertex, vertices);
        if (joint >= joints) fail("a vertex follows joint {}, but its skin has {}", joint, joints);
        totals[vertex] += weight;
    }
    const auto counts = [&](const Influence& one) { return one.weight != 0 && totals[one.vertex] > 1e-12; };
    for (const Influence& one : influences) {
        if (counts(one)) ++starts_[one.vertex + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    influences_.resize(starts_.back());
    for (const Influence& one : influences) {
        if (counts(one))
            influences_[starts_[one.vertex + 1]++] = {one.vertex, one.joint,
                                                      one.weight / static_cast<float>(totals[one.vertex])};
    }
}

void Skin::apply(Mesh& mesh, std::span<const glm::dmat4> joints, const glm::dmat4& unbound) const {
    const std::vector<glm::mat4x3> linear{joints.begin(), joints.end()};
    std::vector<DualJoint> duals;
    if (!dualQuaternionWeights_.empty()) std::ranges::transform(joints, std::back_inserter(duals), dualOf);
    const auto matrixAt = [&](std::size_t vertex) {
        const auto own = std::span{influences_}.subspan(starts_[vertex], starts_[vertex + 1] - starts_[vertex]);
        if (own.empty()) return glm::mat4x3{unbound};
        glm::mat4x3 sum{0};
        for (const Influence& one : own) sum += one.weight * linear[one.joint];
        const float dualQuaternionWeight = dualQuaternionWeights_.empty() ? 0 : dualQuaternionWeights_[vertex];
        return dualQuaternionWeight == 0
                   ? sum
                   : (1 - dualQuaternionWeight) * sum + dualQuaternionWeight * blendedDuals(duals, own);
    };

    std::vector<glm::vec3>& positions = mesh.positions.values;
    std::vector<glm::mat3> turns(mesh.normals.empty() && mesh.tangents.empty() ? 0 : positions.size());
    parallelRanges(positions.size(), skinGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t vertex = begin; vertex < end; ++vertex) {
            const glm::mat4x3 matrix = matrixAt(vertex);
            positions[vertex] = matrix * glm::vec4{positions[vertex], 1};
            if (!turns.empty()) turns[vertex] = glm::mat3{matrix};
        }
    });
    const std::vector<Index> tangentOwners = ownersOf(mesh, mesh.tangents);
    for (std::size_t i = 0; i < tangentOwners.size(); ++i) {
        glm::vec4& tangent = mesh.tangents.values[i];
        tangent = {turns[tangentOwners[i]] * glm::vec3{tangent}, tangent.w};
    }
    const std::vector<Index> owners = ownersOf(mesh, mesh.normals);
    parallelRanges(owners.size(), skinGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            glm::vec3& normal = mesh.normals.values[i];
            normal = unitOr(cofactorsOf(turns[owners[i]]) * glm::dvec3{normal}, normal);
        }
    });
}

} // namespace shadelab
