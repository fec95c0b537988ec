#include <shadelab/core/memory.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/geometry/face_weights.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shadelab {
namespace {

/// atan2 for a non-negative sine. It has the precision of a float, and is several times faster than the C library's.
/// The polynomial is formula 4.4.49 of Abramowitz and Stegun's "Handbook of Mathematical Functions".
inline double fastAtan2(double sine, double cosine) {
    const double absCosine = std::abs(cosine);
    const double x = std::min(sine, absCosine) / std::max(sine, absCosine);
    const double x2 = x * x;
    const double x4 = x2 * x2;
    const double lowTerms = (1 - 0.3333314528 * x2) + x4 * (0.1999355085 - 0.1420889944 * x2);
    const double highTerms =
        (0.1065626393 - 0.0752896400 * x2) + x4 * (0.0429096138 - 0.0161657367 * x2 + 0.0028662257 * x4);
    const double arctangent = x * (lowTerms + x4 * x4 * highTerms);
    // The octant is chosen with copysign, because branches would be mispredicted.
    constexpr double quarterPi = std::numbers::pi / 4;
    return 2 * quarterPi - std::copysign(quarterPi - std::copysign(quarterPi - arctangent, sine - absCosine), cosine);
}

/// The interior angle at a corner, which is more than pi if the corner is reflex.
double angleInPolygon(const Mesh& mesh, Index face, Index corner, const glm::dvec3& normal) {
    const glm::dvec3 position = mesh.positions.at(corner);
    const auto edgeTo = [&](Index other) { return glm::dvec3{mesh.positions.at(other)} - position; };
    const glm::dvec3 toNext = edgeTo(mesh.nextCorner(face, corner));
    // Of consecutive corners at one position, only the last gets the angle, so that it is counted once.
    if (toNext == glm::dvec3{0}) return 0;
    Index previous = mesh.previousCorner(face, corner);
    while (edgeTo(previous) == glm::dvec3{0}) previous = mesh.previousCorner(face, previous);
    const glm::dvec3 crossProduct = glm::cross(toNext, edgeTo(previous));
    const double angle = fastAtan2(glm::length(crossProduct), glm::dot(toNext, edgeTo(previous)));
    return glm::dot(crossProduct, normal) < 0 ? 2 * std::numbers::pi - angle : angle;
}

/// The fast path for triangles, whose three angles share one cross product. Returns the unit normal.
glm::vec3 weighTriangle(const Mesh& mesh, Index first, float* angles) {
    const glm::dvec3 a = mesh.positions.at(first);
    const glm::dvec3 ab = glm::dvec3{mesh.positions.at(first + 1)} - a;
    const glm::dvec3 ac = glm::dvec3{mesh.positions.at(first + 2)} - a;
    const glm::dvec3 crossProduct = glm::cross(ab, ac);
    const double sine = glm::length(crossProduct); // like each cosine below, scaled by both edges' lengths
    if (sine == 0) return {};
    angles[0] = static_cast<float>(fastAtan2(sine, glm::dot(ab, ac)));
    angles[1] = static_cast<float>(fastAtan2(sine, glm::dot(ab, ab - ac)));
    angles[2] = static_cast<float>(fastAtan2(sine, glm::dot(ac, ac - ab)));
    return crossProduct * (1 / sine);
}

/// Stores the weights of the face's corners, and returns its unit normal, or zero if it has no area.
glm::vec3 weighFace(const Mesh& mesh, Index face, Weighting weighting, std::span<float> weights) {
    const Index first = mesh.faceStarts[face];
    const Index end = mesh.faceStarts[face + 1];
    if (end - first == 3 && weighting == Weighting::Angle) return weighTriangle(mesh, first, &weights[first]);
    const glm::dvec3 scaledNormal = areaVector(mesh, face);
    const double area = glm::length(scaledNormal);
    if (area == 0) return {};
    for (Index corner = first; corner < end; ++corner) {
        weights[corner] =
            static_cast<float>(weighting == Weighting::Angle  ? angleInPolygon(mesh, face, corner, scaledNormal)
                               : weighting == Weighting::Area ? area
                                                              : 1);
    }
    return scaledNormal * (1 / area);
}

} // namespace

FaceWeights::FaceWeights(const Mesh& mesh, Weighting weighting)
    : normals{largeVector<glm::vec3>(mesh.faceCount())}, weights{largeVector<float>(mesh.cornerCount())} {
    constexpr std::size_t facesPerTask = 16384;
    parallelRanges(normals.size(), facesPerTask, [&](std::size_t begin, std::size_t end) {
        for (auto face = static_cast<Index>(begin); face < end; ++face)
            normals[face] = weighFace(mesh, face, weighting, weights);
    });
}

} // namespace shadelab
