#include <shadelab/geometry/disjoint_sets.hpp>
#include <shadelab/geometry/shells.hpp>

namespace shadelab {
namespace {

// SplitMix64's finaliser.
std::uint64_t scramble(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9U;
    x = (x ^ (x >> 27U)) * 0x94D049BB133111EBU;
    return x ^ (x >> 31U);
}

} // namespace

Shells shellsOf(const Mesh& mesh) {
    const std::vector<Index> welded = weld(mesh.positions.values);
    const auto vertexAt = [&](Index corner) { return welded[mesh.positions.indices[corner]]; };
    DisjointSets pieces{welded.size()};
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const Index first = mesh.faceStarts[face];
        for (Index corner = first + 1; corner < mesh.faceStarts[face + 1]; ++corner) {
            pieces.join(vertexAt(first), vertexAt(corner));
        }
    }

    // Each edge adds its hash one way and takes it away the other, so a closed piece sums to zero with no table of
    // edges. An open one does so once in 2^64.
    struct Piece {
        std::uint64_t boundary = 0;
        double volume = 0;
    };
    std::vector<Piece> sums;
    std::vector<Index> numbers(welded.size(), noIndex);
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const Index first = mesh.faceStarts[face];
        const Index root = pieces.find(vertexAt(first));
        if (numbers[root] == noIndex) {
            numbers[root] = static_cast<Index>(sums.size());
            sums.emplace_back();
        }
        Piece& piece = sums[numbers[root]];
        const glm::dvec3 offset = glm::dvec3{mesh.positions.at(first)} - glm::dvec3{mesh.positions.values[root]};
        piece.volume += glm::dot(offset, areaVector(mesh, face)) / 3;
        for (Index corner = first; corner < mesh.faceStarts[face + 1]; ++corner) {
            const std::uint64_t from = vertexAt(corner);
            const std::uint64_t to = vertexAt(mesh.nextCorner(face, corner));
            piece.boundary += scramble(from << 32U | to) - scramble(to << 32U | from);
        }
    }

    Shells shells{.closed = true};
    for (const Piece& piece : sums) {
        shells.closed = shells.closed && piece.boundary == 0;
        if (piece.boundary == 0 && piece.volume < 0) ++shells.insideOut;
    }
    return shells;
}

} // namespace shadelab
