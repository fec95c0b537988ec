#include <shadelab/export/submesh.hpp>
#include <shadelab/geometry/index_table.hpp>

#include <algorithm>

namespace shadelab {

Submesh submeshOf(const TriangleMesh& drawn, const SlotRange& range, Primitive primitive) {
    const int corners = primitive == Primitive::Polygons ? 3 : primitive == Primitive::Lines ? 2 : 1;
    Submesh submesh;
    submesh.indices.reserve(std::size_t{3} * range.count);
    IndexTable<1> newIndices{range.count};
    IndexTable<3> firstTriangles{range.count};
    const auto isDegenerateOrRepeated = [&](Index t) {
        std::array sorted{drawn.triangles[t].x, drawn.triangles[t].y, drawn.triangles[t].z};
        std::ranges::sort(sorted);
        return sorted[0] == sorted[1] || sorted[1] == sorted[2] || firstTriangles.insert(sorted, t) != t;
    };
    for (Index t = range.first; t < range.first + range.count; ++t) {
        const bool needsOwnVertices = primitive == Primitive::Polygons && isDegenerateOrRepeated(t);
        for (int corner = 0; corner < corners; ++corner) {
            const Index vertex = drawn.triangles[t][corner];
            const auto next = static_cast<Index>(submesh.vertices.size());
            submesh.indices.push_back(needsOwnVertices ? next : newIndices.insert({vertex}, next));
            if (submesh.indices.back() == next) submesh.vertices.push_back(vertex);
        }
    }
    return submesh;
}

} // namespace shadelab
