#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/back_to_back.hpp>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

/// Finds back-to-back faces by keeping a linked list of the face corners at each distinct position.
class BackToBackFinder {
public:
    /// Only positions whose hash has none of the mask's bits set are examined. Sampling by position ensures that
    /// coincident faces are either both examined or both skipped.
    explicit BackToBackFinder(Index mask) : mask_{mask} {}

    /// Adds the part's faces, and returns true as soon as one of them lies back to back with an earlier face.
    bool add(const Part& part) {
        const Mesh& mesh = part.geometry->mesh();
        const std::vector<Index> positionIds = positionIdsOf(part);
        const glm::dmat3 cofactors = cofactorsOf(glm::dmat3{part.transform});
        for (Index face = 0; face < mesh.faceCount(); ++face) {
            std::optional<glm::vec3> normal;
            for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
                const Index positionId = positionIds[mesh.positions.indices[corner]];
                if (positionId == noIndex) continue;
                if (!normal) normal = normalizeOr(cofactors * areaVector(mesh, face), {});
                const auto hashAt = [&](Index other) { return hashes_[mesh.positions.indices[other]]; };
                const Corner added{*normal, hashAt(mesh.nextCorner(face, corner)),
                                   hashAt(mesh.previousCorner(face, corner)), lastCorner_[positionId]};
                if (hasOppositeCorner(added)) return true;
                lastCorner_[positionId] = static_cast<Index>(corners_.size());
                corners_.push_back(added);
            }
        }
        return false;
    }

private:
    struct Corner {
        glm::vec3 normal;
        Index nextHash;     ///< the hash of the position of the face's next corner
        Index previousHash; ///< the same for its previous corner
        Index earlier;      ///< the corner that was last seen at this position before this one
    };

    /// Gives each of the part's positions an id that equal positions in model space share, or `noIndex` if it is not
    /// in the sample. Also fills `hashes_`.
    std::vector<Index> positionIdsOf(const Part& part) {
        constexpr double maxOffset = 1e30;   // within the range of a float
        constexpr unsigned sampleShift = 16; // the mask applies to the upper half of the hash
        const Mesh& mesh = part.geometry->mesh();
        std::vector<Index> positionIds(mesh.positions.values.size(), noIndex);
        hashes_.resize(positionIds.size());
        for (std::size_t i = 0; i < positionIds.size(); ++i) {
            const glm::dvec3 position =
                part.transform * glm::dvec4{mesh.origin + glm::dvec3{mesh.positions.values[i]}, 1};
            // Positions are relative to the first, because floats would merge those of a model far from the origin.
            if (!anchor_) anchor_ = position;
            const glm::vec3 offset{glm::clamp(position - *anchor_, -maxOffset, maxOffset)};
            const glm::uvec3 bits = glm::floatBitsToUint(offset + 0.0F); // adding 0 turns -0 into +0
            hashes_[i] = hashOfWords(std::array{bits.x, bits.y, bits.z});
            if ((hashes_[i] >> sampleShift & mask_) != 0) continue;
            positionIds[i] = idTable_.insert({bits.x, bits.y, bits.z}, static_cast<Index>(lastCorner_.size()));
            if (positionIds[i] == lastCorner_.size()) lastCorner_.push_back(noIndex);
        }
        return positionIds;
    }

    [[nodiscard]] bool hasOppositeCorner(const Corner& corner) const {
        constexpr int maxComparisons = 32;         // bounds the work at a vertex that very many faces share
        constexpr float oppositeCosine = -0.9999F; // within about 0.8 degrees of opposite
        Index next = corner.earlier;
        for (int i = 0; i < maxComparisons && next != noIndex; ++i, next = corners_[next].earlier) {
            const Corner& other = corners_[next];
            if ((other.nextHash == corner.previousHash || other.previousHash == corner.nextHash) &&
                glm::dot(other.normal, corner.normal) < oppositeCosine)
                return true;
        }
        return false;
    }

    Index mask_;
    std::optional<glm::dvec3> anchor_;
    IndexTable<3> idTable_;
    std::vector<Index> hashes_;     ///< of the current part's positions
    std::vector<Index> lastCorner_; ///< for each position id, the head of its list in `corners_`
    std::vector<Corner> corners_;
};

bool anyFacesBackToBack(const std::vector<Part>& parts) {
    constexpr std::size_t triangleBudget = 250'000;
    std::size_t triangles = 0;
    std::vector<const Part*> chosen;
    std::set<const Geometry*> seen;
    for (const Part& part : parts) {
        const Mesh& mesh = part.geometry->mesh();
        const bool isRepeatedInstance = !seen.insert(part.geometry.get()).second;
        if (mesh.primitive != Primitive::Polygons || (isRepeatedInstance && triangles > triangleBudget)) continue;
        chosen.push_back(&part);
        triangles += mesh.triangleCount();
    }
    // The mask keeps one position in 2^n, so that the sample stays within the budget.
    BackToBackFinder finder{static_cast<Index>(std::bit_ceil(triangles / triangleBudget + 1) - 1)};
    return std::ranges::any_of(chosen, [&](const Part* part) { return finder.add(*part); });
}

} // namespace

void searchForFacesBackToBack(Model& model) {
    constexpr std::size_t maxDeferredTriangles = 10'000; // a smaller model is searched on demand, without a thread
    const bool large = triangleCount(model) > maxDeferredTriangles;
    model.backToBack = std::async(large ? std::launch::async : std::launch::deferred, anyFacesBackToBack, model.parts);
}

bool hasFacesBackToBack(const Model& model) {
    return model.backToBack.valid() && model.backToBack.get();
}

} // namespace shadelab
