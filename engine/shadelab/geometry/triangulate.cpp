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

/// Positive if a, b, c turn left.
double turn(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// The face seen along its normal's largest axis, so that it winds anticlockwise.
std::vector<glm::dvec2> flatten(const Mesh& mesh, Index face) {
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
    if (normal == glm::dvec3{0}) return true; // no cut is better than another
    for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
        const glm::dvec3 here = mesh.positions.at(corner);
        const glm::dvec3 ahead = glm::dvec3{mesh.positions.at(mesh.nextCorner(face, corner))} - here;
        const glm::dvec3 behind = glm::dvec3{mesh.positions.at(mesh.previousCorner(face, corner))} - here;
        if (glm::dot(glm::cross(ahead, behind), normal) <= 0) return false;
    }
    return true;
}

/// The corners that can still block an ear. Each node of the tree is the middle of a range of `nodes_`.
class Blockers {
public:
    Blockers(std::span<const glm::dvec2> points, const std::vector<Index>& corners) : places_(points.size(), noIndex) {
        for (const Index corner : corners) nodes_.push_back({.point = points[corner], .corner = corner});
        build(0, nodes_.size());
    }

    void remove(Index corner) {
        const std::size_t place = std::exchange(places_[corner], noIndex);
        if (place == noIndex) return;
        nodes_[place].present = false;
        for (std::size_t begin = 0, end = nodes_.size();;) {
            const std::size_t middle = (begin + end) / 2;
            --nodes_[middle].count;
            if (middle == place) return;
            if (place < middle) {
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
        glm::dvec2 low{0}; // the box and count of the node's whole range
        glm::dvec2 high{0};
        std::size_t count = 0;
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
        places_[node.corner] = static_cast<Index>(middle);
        build(begin, middle);
        build(middle + 1, end);
    }

    static bool touches(const Triangle2& t, const glm::dvec2& low, const glm::dvec2& high) {
        if (glm::any(glm::lessThan(high, glm::min(t[0], glm::min(t[1], t[2])))) ||
            glm::any(glm::greaterThan(low, glm::max(t[0], glm::max(t[1], t[2]))))) {
            return false;
        }
        for (std::size_t i = 0; i < 3; ++i) {
            const glm::dvec2& a = t[i];
            const glm::dvec2& b = t[(i + 1) % 3];
            const glm::dvec2 innermost{b.y > a.y ? low.x : high.x, b.x > a.x ? high.y : low.y};
            if (turn(a, b, innermost) < 0) return false;
        }
        // A hole's bridge visits the triangle's own corners twice; those do not block.
        return low != high || std::ranges::find(t, low) == t.end();
    }

    [[nodiscard]] bool anyIn(const Triangle2& triangle, std::size_t begin, std::size_t end) const {
        if (begin == end) return false;
        const std::size_t middle = (begin + end) / 2;
        const Node& node = nodes_[middle];
        if (node.count == 0 || !touches(triangle, node.low, node.high)) return false;
        return (node.present && touches(triangle, node.point, node.point)) || anyIn(triangle, begin, middle) ||
               anyIn(triangle, middle + 1, end);
    }

    std::vector<Node> nodes_;
    std::vector<Index> places_;
};

void clipEars(std::span<const glm::dvec2> points, Index firstCorner, std::vector<Index>& corners) {
    const auto count = static_cast<Index>(points.size());
    std::vector<Index> before(count);
    std::vector<Index> after(count);
    const auto turnAt = [&](Index i) { return turn(points[before[i]], points[i], points[after[i]]); };

    // A corner waits with its number of changes, so that a changed one goes to the back and ears stay small.
    std::deque<std::pair<Index, Index>> waiting;
    std::vector<Index> changes(count);
    std::vector<Index> reflex;
    for (Index i = 0; i < count; ++i) {
        before[i] = (i + count - 1) % count;
        after[i] = (i + 1) % count;
        waiting.emplace_back(i, 0);
        if (turnAt(i) <= 0) reflex.push_back(i);
    }
    Blockers blockers{points, reflex};
    const auto isEar = [&](Index i) {
        const Triangle2 ear{points[before[i]], points[i], points[after[i]]};
        const bool spike = turnAt(i) == 0 && glm::dot(ear[0] - ear[1], ear[2] - ear[1]) >= 0;
        return spike || (turnAt(i) > 0 && !blockers.anyIn(ear));
    };

    Index survivor = 0;
    for (Index left = count; left >= 3;) {
        Index tip = survivor; // a polygon that crosses itself can run out of ears
        if (!waiting.empty()) {
            const auto [candidate, change] = waiting.front();
            waiting.pop_front();
            if (change != changes[candidate] || !isEar(candidate)) continue;
            tip = candidate;
        }
        corners.insert(corners.end(), {firstCorner + before[tip], firstCorner + tip, firstCorner + after[tip]});
        --left;
        ++changes[tip];
        blockers.remove(tip);
        survivor = after[before[tip]] = after[tip];
        before[after[tip]] = before[tip];
        for (const Index neighbour : {before[tip], after[tip]}) {
            if (turnAt(neighbour) > 0) blockers.remove(neighbour);
            waiting.emplace_back(neighbour, ++changes[neighbour]);
        }
    }
}

} // namespace

void triangulate(const Mesh& mesh, Index face, std::vector<Index>& corners) {
    const Index first = mesh.faceStarts[face];
    const Index end = mesh.faceStarts[face + 1];
    if (end - first > 3 && !isConvex(mesh, face)) {
        clipEars(flatten(mesh, face), first, corners);
        return;
    }
    for (Index corner = first + 2; corner < end; ++corner) {
        corners.push_back(first);
        corners.push_back(corner - 1);
        corners.push_back(corner);
    }
}

} // namespace shadelab
