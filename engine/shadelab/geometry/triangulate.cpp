// Ear clipping, after Meisters, "Polygons Have Ears" (1975). Only a reflex corner can lie inside an ear, and a k-d
// tree of those keeps the time near n log n.

#include <shadelab/geometry/triangulate.hpp>

#include <algorithm>
#include <array>
#include <deque>
#include <utility>

namespace shadelab {
namespace {

using Triangle2 = std::array<glm::dvec2, 3>;

/// Twice the triangle's signed area: positive if a, b, c wind anticlockwise.
double orient2d(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// Projects the face along the dominant axis of its normal, mirrored if need be so that it winds anticlockwise.
std::vector<glm::dvec2> projectTo2d(const Mesh& mesh, Index face) {
    const glm::dvec3 normal = areaVector(mesh, face);
    const glm::dvec3 size = glm::abs(normal);
    int axis = size.x > size.y ? 0 : 1;
    if (size.z >= size[axis]) axis = 2;
    std::vector<glm::dvec2> points;
    for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
        const glm::dvec3 position = mesh.positions.at(corner);
        points.emplace_back(position[(axis + 1) % 3] * (normal[axis] < 0 ? -1 : 1), position[(axis + 2) % 3]);
    }
    return points;
}

bool isConvex(const Mesh& mesh, Index face) {
    const glm::dvec3 normal = areaVector(mesh, face);
    if (normal == glm::dvec3{0}) return true; // with no area, any triangulation will do
    for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
        const glm::dvec3 position = mesh.positions.at(corner);
        const glm::dvec3 toNext = glm::dvec3{mesh.positions.at(mesh.nextCorner(face, corner))} - position;
        const glm::dvec3 toPrevious = glm::dvec3{mesh.positions.at(mesh.previousCorner(face, corner))} - position;
        if (glm::dot(glm::cross(toNext, toPrevious), normal) <= 0) return false;
    }
    return true;
}

/// A k-d tree of the reflex corners, which are those that can lie inside an ear. The tree is implicit: the root of each
/// subtree is the middle element of its range of `nodes_`.
class ReflexCornerTree {
public:
    ReflexCornerTree(std::span<const glm::dvec2> points, const std::vector<Index>& corners)
        : nodeIndices_(points.size(), noIndex) {
        for (const Index corner : corners) nodes_.push_back({.point = points[corner], .corner = corner});
        build(0, nodes_.size());
    }

    void remove(Index corner) {
        const std::size_t nodeIndex = std::exchange(nodeIndices_[corner], noIndex);
        if (nodeIndex == noIndex) return;
        nodes_[nodeIndex].present = false;
        for (std::size_t begin = 0, end = nodes_.size();;) {
            const std::size_t middle = (begin + end) / 2;
            --nodes_[middle].count;
            if (middle == nodeIndex) return;
            if (nodeIndex < middle) {
                end = middle;
            } else {
                begin = middle + 1;
            }
        }
    }

    [[nodiscard]] bool anyIn(const Triangle2& triangle) const { return anyIn(triangle, 0, nodes_.size()); }

private:
    struct Node {
        glm::dvec2 point;
        Index corner = 0;
        bool present = true;
        glm::dvec2 low{0}; ///< `low` and `high` bound the node's subtree
        glm::dvec2 high{0};
        std::size_t count = 0; ///< the corners that are still present in the subtree
    };

    void build(std::size_t begin, std::size_t end) {
        if (begin == end) return;
        const std::span<Node> range = std::span{nodes_}.subspan(begin, end - begin);
        glm::dvec2 low = range[0].point;
        glm::dvec2 high = low;
        for (const Node& node : range) {
            low = glm::min(low, node.point);
            high = glm::max(high, node.point);
        }
        const int axis = high.x - low.x > high.y - low.y ? 0 : 1;
        const std::size_t middle = (begin + end) / 2;
        std::ranges::nth_element(range, range.begin() + std::ssize(range) / 2, {},
                                 [axis](const Node& node) { return node.point[axis]; });
        Node& node = nodes_[middle];
        node.low = low;
        node.high = high;
        node.count = range.size();
        nodeIndices_[node.corner] = static_cast<Index>(middle);
        build(begin, middle);
        build(middle + 1, end);
    }

    /// Whether the triangle overlaps the box from `low` to `high`, by the separating axis test.
    static bool overlaps(const Triangle2& t, const glm::dvec2& low, const glm::dvec2& high) {
        if (glm::any(glm::lessThan(high, glm::min(t[0], glm::min(t[1], t[2])))) ||
            glm::any(glm::greaterThan(low, glm::max(t[0], glm::max(t[1], t[2]))))) {
            return false;
        }
        for (std::size_t i = 0; i < 3; ++i) {
            const glm::dvec2& a = t[i];
            const glm::dvec2& b = t[(i + 1) % 3];
            const glm::dvec2 innermost{b.y > a.y ? low.x : high.x, b.x > a.x ? high.y : low.y};
            if (orient2d(a, b, innermost) < 0) return false;
        }
        // A polygon with a bridge to a hole visits some points twice. A copy of the ear's own corner does not block it.
        return low != high || std::ranges::find(t, low) == t.end();
    }

    [[nodiscard]] bool anyIn(const Triangle2& triangle, std::size_t begin, std::size_t end) const {
        if (begin == end) return false;
        const std::size_t middle = (begin + end) / 2;
        const Node& node = nodes_[middle];
        if (node.count == 0 || !overlaps(triangle, node.low, node.high)) return false;
        return (node.present && overlaps(triangle, node.point, node.point)) || anyIn(triangle, begin, middle) ||
               anyIn(triangle, middle + 1, end);
    }

    std::vector<Node> nodes_;
    std::vector<Index> nodeIndices_; ///< for each corner, its node or `noIndex`
};

void clipEars(std::span<const glm::dvec2> points, Index firstCorner, std::vector<Index>& corners) {
    const auto count = static_cast<Index>(points.size());
    std::vector<Index> previous(count);
    std::vector<Index> next(count);
    const auto orientationAt = [&](Index i) { return orient2d(points[previous[i]], points[i], points[next[i]]); };

    // A queue of candidate ears, each with its corner's version. When a corner's neighbour is clipped, its old entry
    // goes stale and it joins the back of the queue, which keeps the ears small.
    std::deque<std::pair<Index, Index>> candidates;
    std::vector<Index> versions(count);
    std::vector<Index> reflex;
    for (Index i = 0; i < count; ++i) {
        previous[i] = (i + count - 1) % count;
        next[i] = (i + 1) % count;
        candidates.emplace_back(i, 0);
        if (orientationAt(i) <= 0) reflex.push_back(i);
    }
    ReflexCornerTree reflexTree{points, reflex};
    const auto isEar = [&](Index i) {
        const Triangle2 ear{points[previous[i]], points[i], points[next[i]]};
        const bool spike = orientationAt(i) == 0 && glm::dot(ear[0] - ear[1], ear[2] - ear[1]) >= 0;
        return spike || (orientationAt(i) > 0 && !reflexTree.anyIn(ear));
    };

    Index survivor = 0;
    for (Index remaining = count; remaining >= 3;) {
        Index tip = survivor; // a self-intersecting polygon can run out of ears
        if (!candidates.empty()) {
            const auto [candidate, version] = candidates.front();
            candidates.pop_front();
            if (version != versions[candidate] || !isEar(candidate)) continue;
            tip = candidate;
        }
        corners.insert(corners.end(), {firstCorner + previous[tip], firstCorner + tip, firstCorner + next[tip]});
        --remaining;
        ++versions[tip];
        reflexTree.remove(tip);
        survivor = next[previous[tip]] = next[tip];
        previous[next[tip]] = previous[tip];
        for (const Index neighbour : {previous[tip], next[tip]}) {
            if (orientationAt(neighbour) > 0) reflexTree.remove(neighbour);
            candidates.emplace_back(neighbour, ++versions[neighbour]);
        }
    }
}

} // namespace

void triangulate(const Mesh& mesh, Index face, std::vector<Index>& corners) {
    const Index first = mesh.faceStarts[face];
    const Index end = mesh.faceStarts[face + 1];
    if (end - first > 3 && !isConvex(mesh, face)) {
        clipEars(projectTo2d(mesh, face), first, corners);
        return;
    }
    for (Index corner = first + 2; corner < end; ++corner) {
        corners.push_back(first);
        corners.push_back(corner - 1);
        corners.push_back(corner);
    }
}

} // namespace shadelab
