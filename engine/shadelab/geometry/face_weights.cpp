#include <shadelab/core/memory.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/geometry/face_weights.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shadelab {
namespace {

/// atan2 for a sine that is not negative, as good as a float and several times as quick as the C library's.
/// The series is 4.4.49 of Abramowitz and Stegun's "Handbook of Mathematical Functions".
inline double angleOf(double sine, double cosine) {
    const double across = std::abs(cosine);
    const double x = std::min(sine, across) / std::max(sine, across);
    const double x2 = x * x;
    const double x4 = x2 * x2;
    const double low = (1 - 0.3333314528 * x2) + x4 * (0.1999355085 - 0.1420889944 * x2);
    const double high =
        (0.1065626393 - 0.0752896400 * x2) + x4 * (0.0429096138 - 0.0161657367 * x2 + 0.0028662257 * x4);
    const double small = x * (low + x4 * x4 * high);
    // Signs stand for branches, which would be mispredicted.
    constexpr double eighth = std::numbers::pi / 4;
    return 2 * eighth - std::copysign(eighth - std::copysign(eighth - small, sine - across), cosine);
}

double angleInPolygon(const Mesh& mesh, Index face, Index corner, const glm::dvec3& normal) {
    const glm::dvec3 here = mesh.positions.at(corner);
    const auto edgeTo = [&](Index other) { return glm::dvec3{mesh.positions.at(other)} - here; };
    const glm::dvec3 ahead = edgeTo(mesh.nextCorner(face, corner));
    // A repeated corner has no angle of its own: its twin, which has an edge ahead, counts for both.
    if (ahead == glm::dvec3{0}) return 0;
    Index previous = mesh.previousCorner(face, corner);
    while (edgeTo(previous) == glm::dvec3{0}) previous = mesh.previousCorner(face, previous);
    const glm::dvec3 across = glm::cross(ahead, edgeTo(previous));
    const double angle = angleOf(glm::length(across), glm::dot(ahead, edgeTo(previous)));
    return glm::dot(across, normal) < 0 ? 2 * std::numbers::pi - angle : angle;
}

/// The usual case, with all that the corners share worked out once.
glm::vec3 weighTriangle(const Mesh& mesh, Index first, float* angles) {
    const glm::dvec3 a = mesh.positions.at(first);
    const glm::dvec3 ab = glm::dvec3{mesh.positions.at(first + 1)} - a;
    const glm::dvec3 ac = glm::dvec3{mesh.positions.at(first + 2)} - a;
    const glm::dvec3 across = glm::cross(ab, ac);
    const double sine = glm::length(across); // this and the cosines are times the lengths of both edges
    if (sine == 0) return {};
    angles[0] = static_cast<float>(angleOf(sine, glm::dot(ab, ac)));
    angles[1] = static_cast<float>(angleOf(sine, glm::dot(ab, ab - ac)));
    angles[2] = static_cast<float>(angleOf(sine, glm::dot(ac, ac - ab)));
    return across * (1 / sine);
}

glm::vec3 weighFace(const Mesh& mesh, Index face, Weighting weighting, std::span<float> weights) {
    const Index first = mesh.faceStarts[face];
    const Index end = mesh.faceStarts[face + 1];
    if (end - first == 3 && weighting == Weighting::Angle) return weighTriangle(mesh, first, &weights[first]);
    const glm::dvec3 vector = areaVector(mesh, face);
    const double area = glm::length(vector);
    if (area == 0) return {};
    for (Index corner = first; corner < end; ++corner) {
        weights[corner] = static_cast<float>(weighting == Weighting::Angle  ? angleInPolygon(mesh, face, corner, vector)
                                             : weighting == Weighting::Area ? area
                                                                            : 1);
    }
    return vector * (1 / area);
}

} // namespace

FaceWeights::FaceWeights(const Mesh& mesh, Weighting weighting)
    : normals{largeVector<glm::vec3>(mesh.faceCount())}, weights{largeVector<float>(mesh.cornerCount())} {
    parallelRanges(normals.size(), 16384, [&](std::size_t begin, std::size_t end) {
        for (auto face = static_cast<Index>(begin); face < end; ++face)
            normals[face] = weighFace(mesh, face, weighting, weights);
    });
}

} // namespace shadelab
