#include <shadelab/geometry/disjoint_sets.hpp>
#include <shadelab/geometry/shells.hpp>

namespace shadelab {
namespace {

// SplitMix64's finaliser.
std::uint64_t splitMix64(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9U;
    x = (x ^ (x >> 27U)) * 0x94D049BB133111EBU;
    return x ^ (x >> 31U);
}

} // namespace

Shells shellsOf(const Mesh& mesh) {
    const std::vector<Index> welded = weld(mesh.positions.values);
    const auto vertexAt = [&](Index corner) { return welded[mesh.positions.indices[corner]]; };
    DisjointSets connected{welded.size()};
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const Index first = mesh.faceStarts[face];
        for (Index corner = first + 1; corner < mesh.faceStarts[face + 1]; ++corner) {
            connected.join(vertexAt(first), vertexAt(corner));
        }
    }

    // Each directed edge adds its own hash and subtracts that of its reverse. Opposite edges cancel, so a closed
    // component sums to zero, and no edge table is needed. An open one sums to zero with a probability of 2^-64.
    struct Component {
        std::uint64_t boundaryHash = 0;
        double volume = 0;
    };
    std::vector<Component> components;
    std::vector<Index> componentIndices(welded.size(), noIndex);
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const Index first = mesh.faceStarts[face];
        const Index root = connected.find(vertexAt(first));
        if (componentIndices[root] == noIndex) {
            componentIndices[root] = static_cast<Index>(components.size());
            components.emplace_back();
        }
        Component& component = components[componentIndices[root]];
        const glm::dvec3 offset = glm::dvec3{mesh.positions.at(first)} - glm::dvec3{mesh.positions.values[root]};
        component.volume += glm::dot(offset, areaVector(mesh, face)) / 3;
        for (Index corner = first; corner < mesh.faceStarts[face + 1]; ++corner) {
            const std::uint64_t from = vertexAt(corner);
            const std::uint64_t to = vertexAt(mesh.nextCorner(face, corner));
            component.boundaryHash += splitMix64(from << 32U | to) - splitMix64(to << 32U | from);
        }
    }

    Shells shells{.closed = true};
    for (const Component& component : components) {
        shells.closed = shells.closed && component.boundaryHash == 0;
        if (component.boundaryHash == 0 && component.volume < 0) ++shells.insideOut;
    }
    return shells;
}

} // namespace shadelab
