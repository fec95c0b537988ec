#include "bench/meshes.hpp"

#include "support/fbx_writer.hpp"

#include <fmt/format.h>

#include <numbers>

namespace shadelab::bench {

Mesh knot(std::int64_t triangles) {
    constexpr double turn = 2 * std::numbers::pi;
    const auto around = static_cast<Index>(std::sqrt(static_cast<double>(triangles) / 25));
    const auto along = static_cast<Index>(triangles / 2 / around);
    const auto curve = [](double t) {
        return glm::dvec3{(2 + std::cos(3 * t)) * glm::dvec2{std::cos(2 * t), std::sin(2 * t)}, std::sin(3 * t)};
    };
    Mesh mesh;
    std::vector<glm::dvec3> positions;
    for (Index i = 0; i < along; ++i) {
        const double t = turn * i / along;
        const glm::dvec3 ahead = glm::normalize(curve(t + 1e-6) - curve(t));
        const glm::dvec3 side = glm::normalize(glm::cross(ahead, {0, 0, 1}));
        for (Index j = 0; j < around; ++j) {
            const double angle = turn * j / around;
            positions.push_back(curve(t) + 0.45 * (std::cos(angle) * side + std::sin(angle) * glm::cross(ahead, side)));
            const auto at = [&](Index di, Index dj) { return (i + di) % along * around + (j + dj) % around; };
            mesh.positions.indices.insert(mesh.positions.indices.end(),
                                          {at(0, 0), at(0, 1), at(1, 1), at(0, 0), at(1, 1), at(1, 0)});
        }
    }
    while (mesh.cornerCount() < mesh.positions.indices.size()) mesh.faceStarts.push_back(mesh.cornerCount() + 3);
    mesh.smoothing = Smoothing::Numbers;
    mesh.faceGroups.assign(mesh.faceCount(), 1);
    setPositions(mesh, positions);
    return mesh;
}

std::string objOf(const Mesh& mesh) {
    std::string text;
    const auto out = std::back_inserter(text);
    for (const glm::vec3& p : mesh.positions.values) fmt::format_to(out, "v {:.6f} {:.6f} {:.6f}\n", p.x, p.y, p.z);
    if (mesh.smoothing != Smoothing::None) text += "s 1\n";
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        text += 'f';
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner)
            fmt::format_to(out, " {}", mesh.positions.indices[corner] + 1);
        text += '\n';
    }
    return text;
}

std::string binaryFbxOf(const Mesh& mesh) {
    std::vector<double> vertices;
    for (const glm::vec3& p : mesh.positions.values) vertices.insert(vertices.end(), {p.x, p.y, p.z});
    std::vector<int> polygons{mesh.positions.indices.begin(), mesh.positions.indices.end()};
    for (Index face = 1; face <= mesh.faceCount(); ++face) polygons[mesh.faceStarts[face] - 1] ^= ~0;
    tests::FbxFile file;
    const auto smoothing =
        tests::fbxLayer("Smoothing", "ByPolygon", {"Smoothing", {std::vector<int>(mesh.faceCount(), 1)}});
    file.connect(file.mesh(vertices, polygons, {smoothing}), file.node());
    return file.binary();
}

} // namespace shadelab::bench
