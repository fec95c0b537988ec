#include <shadelab/geometry/blend_shapes.hpp>
#include <shadelab/geometry/vectors.hpp>

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace shadelab {
namespace {

struct ShapeShare {
    const BlendShape* shape; ///< null for the mesh as it is, which is every channel's shape at weight 0
    double share;
};

/// The two shapes that the weight lies between, or beyond.
std::array<ShapeShare, 2> sharesOf(const BlendChannel& channel, double weight) {
    std::vector<ShapeShare> stops;
    stops.reserve(channel.size() + 1);
    for (const BlendShape& shape : channel) stops.push_back({&shape, shape.fullWeight});
    stops.insert(std::ranges::lower_bound(stops, 0.0, {}, &ShapeShare::share), {nullptr, 0});
    if (stops.size() == 1) return {};
    const auto high = std::ranges::upper_bound(stops.begin() + 1, stops.end() - 1, weight, {}, &ShapeShare::share);
    const auto low = high - 1;
    const double along = high->share > low->share ? (weight - low->share) / (high->share - low->share) : 0;
    return {{{low->shape, 1 - along}, {high->shape, along}}};
}

/// For each of the mesh's normals, which way the faces that use it look.
std::vector<glm::dvec3> facingOf(const Mesh& mesh) {
    std::vector<glm::dvec3> sums(mesh.normals.values.size());
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const glm::dvec3 area = areaVector(mesh, face);
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
            if (const Index normal = mesh.normals.indices[corner]; normal != noIndex) sums[normal] += area;
        }
    }
    return sums;
}

void turnNormals(Mesh& mesh, std::span<const glm::dvec3> before) {
    const std::vector<glm::dvec3> after = facingOf(mesh);
    for (std::size_t i = 0; i < after.size(); ++i) {
        if (before[i] == after[i]) continue;
        const glm::dvec3 from = unitOr(before[i], {});
        const glm::dvec3 to = unitOr(after[i], {});
        if (from != glm::dvec3{0} && to != glm::dvec3{0})
            mesh.normals.values[i] = glm::dquat{from, to} * glm::dvec3{mesh.normals.values[i]};
    }
}

/// The sum of one kind of move, at each position.
std::vector<glm::vec3> summedMoves(const Mesh& mesh, std::span<const ShapeShare> shares,
                                   std::vector<glm::vec3> BlendShape::* kind) {
    std::vector<glm::vec3> moves(mesh.positions.values.size());
    for (const auto& [shape, share] : shares) {
        for (std::size_t i = 0; i < (shape->*kind).size(); ++i)
            moves[shape->vertices[i]] += static_cast<float>(share) * (shape->*kind)[i];
    }
    return moves;
}

void moveTangents(Mesh& mesh, std::span<const ShapeShare> shares) {
    const std::vector<glm::vec3> moves = summedMoves(mesh, shares, &BlendShape::tangentDeltas);
    const std::vector<Index> owners = ownersOf(mesh, mesh.tangents);
    for (std::size_t i = 0; i < owners.size(); ++i) mesh.tangents.values[i] += glm::vec4{moves[owners[i]], 0};
}

void moveNormals(Mesh& mesh, std::span<const ShapeShare> shares) {
    const std::vector<glm::vec3> moves = summedMoves(mesh, shares, &BlendShape::normalDeltas);
    const std::vector<Index> owners = ownersOf(mesh, mesh.normals);
    for (std::size_t i = 0; i < owners.size(); ++i) {
        glm::vec3& normal = mesh.normals.values[i];
        normal = unitOr(normal + moves[owners[i]], normal);
    }
}

} // namespace

void applyBlendShapes(Mesh& mesh, std::span<const BlendChannel> channels, std::span<const double> weights) {
    std::vector<ShapeShare> shares;
    for (std::size_t i = 0; i < channels.size(); ++i) {
        if (weights[i] == 0) continue;
        for (const ShapeShare& one : sharesOf(channels[i], weights[i])) {
            if (one.shape != nullptr && one.share != 0)
                shares.push_back({one.shape, std::clamp(one.share, -1e15, 1e15)});
        }
    }
    if (shares.empty()) return;
    const bool given =
        std::ranges::any_of(shares, [](const ShapeShare& one) { return !one.shape->normalDeltas.empty(); });
    const std::vector<glm::dvec3> before = given || mesh.normals.empty() ? std::vector<glm::dvec3>{} : facingOf(mesh);
    for (const auto& [shape, share] : shares) {
        for (std::size_t i = 0; i < shape->vertices.size(); ++i)
            mesh.positions.values[shape->vertices[i]] += static_cast<float>(share) * shape->positionDeltas[i];
    }
    if (!mesh.tangents.empty()) moveTangents(mesh, shares);
    if (mesh.normals.empty()) return;
    if (given) {
        moveNormals(mesh, shares);
    } else {
        turnNormals(mesh, before);
    }
}

} // namespace shadelab
