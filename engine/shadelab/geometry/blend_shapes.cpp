#include <shadelab/geometry/blend_shapes.hpp>
#include <shadelab/geometry/vectors.hpp>

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace shadelab {
namespace {

struct WeightedShape {
    const BlendShape* shape; ///< null for the base mesh, which is every channel's shape at weight 0
    double weight;
};

/// The two shapes to interpolate between, with their weights. Outside the channel's range, they are extrapolated.
std::array<WeightedShape, 2> bracketingShapes(const BlendChannel& channel, double weight) {
    // In this list, each shape's weight is the channel weight at which it applies in full.
    std::vector<WeightedShape> stops;
    stops.reserve(channel.size() + 1);
    for (const BlendShape& shape : channel) stops.push_back({&shape, shape.fullWeight});
    stops.insert(std::ranges::lower_bound(stops, 0.0, {}, &WeightedShape::weight), {nullptr, 0});
    if (stops.size() == 1) return {};
    const auto high = std::ranges::upper_bound(stops.begin() + 1, stops.end() - 1, weight, {}, &WeightedShape::weight);
    const auto low = high - 1;
    const double t = high->weight > low->weight ? (weight - low->weight) / (high->weight - low->weight) : 0;
    return {{{low->shape, 1 - t}, {high->shape, t}}};
}

/// For each of the mesh's normals, the sum of the area vectors of the faces that use it.
std::vector<glm::dvec3> areaWeightedNormals(const Mesh& mesh) {
    std::vector<glm::dvec3> sums(mesh.normals.values.size());
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const glm::dvec3 area = areaVector(mesh, face);
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
            if (const Index normal = mesh.normals.indices[corner]; normal != noIndex) sums[normal] += area;
        }
    }
    return sums;
}

/// Rotates each normal as its faces have rotated. `before` is `areaWeightedNormals` of the undeformed mesh.
void rotateNormalsWithFaces(Mesh& mesh, std::span<const glm::dvec3> before) {
    const std::vector<glm::dvec3> after = areaWeightedNormals(mesh);
    for (std::size_t i = 0; i < after.size(); ++i) {
        if (before[i] == after[i]) continue;
        const glm::dvec3 from = normalizeOr(before[i], {});
        const glm::dvec3 to = normalizeOr(after[i], {});
        if (from != glm::dvec3{0} && to != glm::dvec3{0})
            mesh.normals.values[i] = glm::dquat{from, to} * glm::dvec3{mesh.normals.values[i]};
    }
}

/// The weighted sum, at each position, of the shapes' normal deltas or of their tangent deltas.
std::vector<glm::vec3> summedDeltas(const Mesh& mesh, std::span<const WeightedShape> shapes,
                                    std::vector<glm::vec3> BlendShape::* member) {
    std::vector<glm::vec3> deltas(mesh.positions.values.size());
    for (const auto& [shape, weight] : shapes) {
        for (std::size_t i = 0; i < (shape->*member).size(); ++i)
            deltas[shape->vertices[i]] += static_cast<float>(weight) * (shape->*member)[i];
    }
    return deltas;
}

void applyTangentDeltas(Mesh& mesh, std::span<const WeightedShape> shapes) {
    const std::vector<glm::vec3> deltas = summedDeltas(mesh, shapes, &BlendShape::tangentDeltas);
    const std::vector<Index> owners = ownersOf(mesh, mesh.tangents);
    for (std::size_t i = 0; i < owners.size(); ++i) mesh.tangents.values[i] += glm::vec4{deltas[owners[i]], 0};
}

void applyNormalDeltas(Mesh& mesh, std::span<const WeightedShape> shapes) {
    const std::vector<glm::vec3> deltas = summedDeltas(mesh, shapes, &BlendShape::normalDeltas);
    const std::vector<Index> owners = ownersOf(mesh, mesh.normals);
    for (std::size_t i = 0; i < owners.size(); ++i) {
        glm::vec3& normal = mesh.normals.values[i];
        normal = normalizeOr(normal + deltas[owners[i]], normal);
    }
}

} // namespace

void applyBlendShapes(Mesh& mesh, std::span<const BlendChannel> channels, std::span<const double> weights) {
    constexpr double maxWeight = 1e15; // an extrapolated weight must still fit in a float
    std::vector<WeightedShape> shapes;
    for (std::size_t i = 0; i < channels.size(); ++i) {
        if (weights[i] == 0) continue;
        for (const WeightedShape& weighted : bracketingShapes(channels[i], weights[i])) {
            if (weighted.shape != nullptr && weighted.weight != 0)
                shapes.push_back({weighted.shape, std::clamp(weighted.weight, -maxWeight, maxWeight)});
        }
    }
    if (shapes.empty()) return;
    const bool hasNormalDeltas = std::ranges::any_of(
        shapes, [](const WeightedShape& weighted) { return !weighted.shape->normalDeltas.empty(); });
    const std::vector<glm::dvec3> before =
        hasNormalDeltas || mesh.normals.empty() ? std::vector<glm::dvec3>{} : areaWeightedNormals(mesh);
    for (const auto& [shape, weight] : shapes) {
        for (std::size_t i = 0; i < shape->vertices.size(); ++i)
            mesh.positions.values[shape->vertices[i]] += static_cast<float>(weight) * shape->positionDeltas[i];
    }
    if (!mesh.tangents.empty()) applyTangentDeltas(mesh, shapes);
    if (mesh.normals.empty()) return;
    if (hasNormalDeltas) {
        applyNormalDeltas(mesh, shapes);
    } else {
        rotateNormalsWithFaces(mesh, before);
    }
}

} // namespace shadelab
