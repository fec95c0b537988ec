#include <shadelab/core/memory.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/geometry/disjoint_sets.hpp>
#include <shadelab/geometry/face_weights.hpp>
#include <shadelab/geometry/normals.hpp>
#include <shadelab/geometry/vectors.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace shadelab {
namespace {

constexpr glm::dvec3 fallbackNormal{0, 1, 0}; ///< for degenerate faces, points and lines

/// What decides whether two faces at a vertex are smoothed together.
enum class SmoothingRule { Always, Numbers, Masks, SoftEdges, FlatEdges, EqualNormals };

SmoothingRule smoothingRuleFor(const Mesh& mesh, NormalSource source) {
    if (source == NormalSource::Smooth) return SmoothingRule::Always;
    if (source == NormalSource::Angle) return SmoothingRule::FlatEdges;
    switch (mesh.smoothing) {
    case Smoothing::Numbers: return SmoothingRule::Numbers;
    case Smoothing::Masks: return SmoothingRule::Masks;
    case Smoothing::Edges: return SmoothingRule::SoftEdges;
    case Smoothing::None: break;
    }
    return source == NormalSource::Groups && !mesh.normals.empty() ? SmoothingRule::EqualNormals
                                                                   : SmoothingRule::FlatEdges;
}

struct Corner {
    Index face;
    Index index;
};

/// The corners that meet at each vertex.
struct Adjacency {
    std::vector<Index> welded; ///< empty unless vertices at the same position are merged
    std::vector<Index> starts; ///< where each vertex's run of `corners` begins
    std::vector<Corner> corners;

    Adjacency(const Mesh& mesh, bool weldPositions)
        : starts(mesh.positions.values.size() + 2), corners{largeVector<Corner>(mesh.cornerCount())} {
        if (weldPositions) welded = weld(mesh.positions.values);
        // A counting sort. The counts are stored two entries late, so that after the prefix sum `starts[v + 1]` can
        // serve as vertex v's write cursor, and ends up as the start of vertex v + 1.
        for (const Index position : mesh.positions.indices) ++starts[vertexOf(position) + 2];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        for (Index face = 0; face < mesh.faceCount(); ++face) {
            for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
                corners[starts[vertexOf(mesh.positions.indices[corner]) + 1]++] = {face, corner};
            }
        }
    }

    [[nodiscard]] Index vertexOf(Index position) const { return welded.empty() ? position : welded[position]; }
    [[nodiscard]] std::span<const Corner> around(std::size_t vertex) const {
        return std::span{corners}.subspan(starts[vertex], starts[vertex + 1] - starts[vertex]);
    }
};

/// The fast path for a mesh that is a single smoothing group, as most large ones are: it has one normal per vertex, and
/// needs no adjacency. Returns nothing for any other mesh, or if the face normals sum to zero at some vertex.
std::optional<Attribute<glm::vec3>> oneGroupNormals(const Mesh& mesh, const FaceWeights& faces) {
    const std::vector<Index>& groups = mesh.faceGroups;
    if (groups.empty() || groups[0] == 0 || std::ranges::count(groups, groups[0]) != std::ssize(groups)) return {};
    std::vector<glm::dvec3> sums = largeVector<glm::dvec3>(mesh.positions.values.size());
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner)
            sums[mesh.positions.indices[corner]] += faces.weights[corner] * faces.normals[face];
    }
    std::vector<glm::vec3> normals = largeVector<glm::vec3>(sums.size());
    std::ranges::transform(sums, normals.begin(), [](const glm::dvec3& sum) { return normalizeOr(sum, {}); });
    if (std::ranges::count(normals, glm::vec3{0}) > 0) return {};
    return Attribute<glm::vec3>{std::move(normals), mesh.positions.indices};
}

/// Partitions the corners around a vertex into fans that share a normal. One instance is reused for many vertices.
class FanSmoother {
public:
    FanSmoother(const Mesh& mesh, const NormalOptions& options, const Adjacency& adjacency, const FaceWeights& faces)
        : mesh_{mesh}, adjacency_{adjacency}, faces_{faces}, rule_{smoothingRuleFor(mesh, options.source)},
          creaseCosine_{std::cos(glm::radians(options.creaseAngle))} {}

    /// Appends each fan's normal to `values` and points the fan's corners at it.
    void smooth(std::span<const Corner> corners, std::vector<glm::vec3>& values, std::span<Index> indices) {
        fans_.reset(corners.size());
        const bool byEdge = rule_ == SmoothingRule::SoftEdges || rule_ == SmoothingRule::FlatEdges ||
                            rule_ == SmoothingRule::EqualNormals;
        if (byEdge) {
            joinAcrossEdges(corners);
        } else {
            joinByGroup(corners);
        }

        sums_.assign(corners.size(), glm::dvec3{0});
        for (Index i = 0; i < corners.size(); ++i) sums_[fans_.find(i)] += weighted(corners[i]);
        if (rule_ == SmoothingRule::Masks) addOverlappingMasks(corners);

        for (Index i = 0; i < corners.size(); ++i) {
            if (const Index first = fans_.find(i); first != i) {
                indices[corners[i].index] = indices[corners[first].index];
                continue;
            }
            indices[corners[i].index] = static_cast<Index>(values.size());
            values.push_back(normalFrom(sums_[i], corners[i]));
        }
    }

private:
    struct KeyedCorner {
        Index key;    ///< a smoothing group, or the vertex at the edge's other end
        Index member; ///< an index into the corners around this vertex
        Index edge;   ///< the corner that the edge leaves
    };

    [[nodiscard]] glm::dvec3 normalOf(Corner corner) const { return faces_.normals[corner.face]; }
    [[nodiscard]] bool hasArea(Corner corner) const { return faces_.normals[corner.face] != glm::vec3{0}; }

    [[nodiscard]] glm::vec3 normalFrom(const glm::dvec3& sum, Corner corner) const {
        return normalizeOr(sum, hasArea(corner) ? normalOf(corner) : fallbackNormal);
    }

    [[nodiscard]] glm::dvec3 weighted(Corner corner) const {
        return faces_.weights[corner.index] * faces_.normals[corner.face];
    }

    void joinByGroup(std::span<const Corner> corners) {
        keyed_.clear();
        for (Index i = 0; i < corners.size(); ++i) {
            const Index group = rule_ == SmoothingRule::Always ? 1 : mesh_.faceGroups[corners[i].face];
            if (group != 0) keyed_.push_back({group, i, 0});
        }
        if (!std::ranges::is_sorted(keyed_, {}, &KeyedCorner::key)) std::ranges::sort(keyed_, {}, &KeyedCorner::key);
        for (std::size_t i = 1; i < keyed_.size(); ++i) {
            if (keyed_[i].key == keyed_[i - 1].key) fans_.join(keyed_[i].member, keyed_[i - 1].member);
        }
    }

    // Each fan also averages in the fans whose masks share a bit with its own. They cannot simply be joined, because
    // sharing a bit is not transitive: masks 1, 3 and 2 give three different normals.
    void addOverlappingMasks(std::span<const Corner> corners) {
        constexpr std::size_t maxMasks = 256; // at one vertex, because the loop below is quadratic
        std::erase_if(keyed_, [&](const KeyedCorner& item) { return fans_.find(item.member) != item.member; });
        if (keyed_.size() < 2 || keyed_.size() > maxMasks) return;
        const std::vector<glm::dvec3> ownSums{sums_.begin(), sums_.begin() + std::ssize(corners)};
        for (const KeyedCorner& a : keyed_) {
            for (const KeyedCorner& b : keyed_) {
                if (a.key != b.key && (a.key & b.key) != 0) sums_[a.member] += ownSums[b.member];
            }
        }
    }

    void joinAcrossEdges(std::span<const Corner> corners) {
        constexpr std::size_t searchWindow = 8; // bounds the pairs that are compared at a non-manifold edge
        keyed_.clear();
        const auto vertexAt = [&](Index corner) { return adjacency_.vertexOf(mesh_.positions.indices[corner]); };
        for (Index i = 0; i < corners.size(); ++i) {
            const auto [face, corner] = corners[i];
            const Index previous = mesh_.previousCorner(face, corner);
            keyed_.push_back({vertexAt(mesh_.nextCorner(face, corner)), i, corner});
            keyed_.push_back({vertexAt(previous), i, previous});
            if (i > 0 && corners[i - 1].face == face) fans_.join(i - 1, i);
        }
        std::ranges::sort(keyed_, {}, &KeyedCorner::key);
        for (std::size_t a = 0; a < keyed_.size(); ++a) {
            for (std::size_t b = a + 1; b < std::min(keyed_.size(), a + searchWindow) && keyed_[b].key == keyed_[a].key;
                 ++b) {
                if (isSoft(corners, keyed_[a], keyed_[b])) fans_.join(keyed_[a].member, keyed_[b].member);
            }
        }
    }

    [[nodiscard]] bool isSoft(std::span<const Corner> corners, const KeyedCorner& a, const KeyedCorner& b) const {
        constexpr float minEqualCosine = 0.9999F; // normals within about 0.8 degrees count as equal
        constexpr double margin = 1e-6;
        if (rule_ == SmoothingRule::SoftEdges) return mesh_.softEdges[a.edge] != 0 && mesh_.softEdges[b.edge] != 0;
        const Corner first = corners[a.member];
        const Corner second = corners[b.member];
        if (rule_ == SmoothingRule::EqualNormals && mesh_.normals.indices[first.index] != noIndex &&
            mesh_.normals.indices[second.index] != noIndex) {
            return glm::dot(mesh_.normals.at(first.index), mesh_.normals.at(second.index)) > minEqualCosine;
        }
        // The margin keeps an edge of exactly the crease angle hard, however its cosine was rounded.
        return glm::dot(normalOf(first), normalOf(second)) > creaseCosine_ + margin && hasArea(first) &&
               hasArea(second);
    }

    const Mesh& mesh_;
    const Adjacency& adjacency_;
    const FaceWeights& faces_;
    SmoothingRule rule_;
    double creaseCosine_;
    DisjointSets fans_;
    std::vector<KeyedCorner> keyed_;
    std::vector<glm::dvec3> sums_;
};

Attribute<glm::vec3> smoothNormals(const Mesh& mesh, const NormalOptions& options) {
    constexpr std::size_t verticesPerBlock = 16384;
    const SmoothingRule rule = smoothingRuleFor(mesh, options.source);
    const FaceWeights faces{mesh, options.weighting};
    if (rule == SmoothingRule::Numbers || rule == SmoothingRule::Masks) {
        if (auto normals = oneGroupNormals(mesh, faces)) return std::move(*normals);
    }
    const Adjacency adjacency{mesh, rule == SmoothingRule::Always || rule == SmoothingRule::FlatEdges ||
                                        rule == SmoothingRule::EqualNormals};
    const std::size_t vertices = mesh.positions.values.size();

    Attribute<glm::vec3> normals{.values = {}, .indices = largeVector<Index>(mesh.cornerCount())};
    std::vector<std::vector<glm::vec3>> blocks(vertices / verticesPerBlock + 1);
    parallelRanges(vertices, verticesPerBlock, [&](std::size_t begin, std::size_t end) {
        FanSmoother smoother{mesh, options, adjacency, faces};
        for (std::size_t vertex = begin; vertex < end; ++vertex) {
            smoother.smooth(adjacency.around(vertex), blocks[begin / verticesPerBlock], normals.indices);
        }
    });
    // Each block has numbered its normals from zero, so its indices are offset as the blocks are concatenated.
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        const Index end = adjacency.starts[std::min(vertices, (block + 1) * verticesPerBlock)];
        for (Index i = adjacency.starts[block * verticesPerBlock]; i < end; ++i) {
            normals.indices[adjacency.corners[i].index] += static_cast<Index>(normals.values.size());
        }
        normals.values.insert(normals.values.end(), blocks[block].begin(), blocks[block].end());
    }
    return normals;
}

Attribute<glm::vec3> facetedNormals(const Mesh& mesh) {
    Attribute<glm::vec3> normals;
    normals.indices.reserve(mesh.cornerCount());
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        normals.values.emplace_back(normalizeOr(areaVector(mesh, face), fallbackNormal));
        normals.indices.resize(mesh.faceStarts[face + 1], face);
    }
    return normals;
}

} // namespace

Attribute<glm::vec3> cornerNormals(const Mesh& mesh, const NormalOptions& options) {
    const NormalSource source = options.source;
    const bool hasPolygons = mesh.primitive == Primitive::Polygons;
    const bool useFile =
        (source == NormalSource::Auto || source == NormalSource::File || !hasPolygons) && !mesh.normals.empty();
    if (useFile && std::ranges::find(mesh.normals.indices, noIndex) == mesh.normals.indices.end()) return mesh.normals;
    if (!hasPolygons)
        return {std::vector<glm::vec3>(mesh.positions.values.size(), fallbackNormal), mesh.positions.indices};

    const bool faceted = source == NormalSource::Faceted || source == NormalSource::File;
    Attribute<glm::vec3> normals = faceted ? facetedNormals(mesh) : smoothNormals(mesh, options);
    if (!useFile) return normals;

    const auto offset = static_cast<Index>(normals.values.size());
    normals.values.insert(normals.values.end(), mesh.normals.values.begin(), mesh.normals.values.end());
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        if (!hasNormals(mesh, face)) continue;
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
            normals.indices[corner] = offset + mesh.normals.indices[corner];
        }
    }
    return normals;
}

} // namespace shadelab
