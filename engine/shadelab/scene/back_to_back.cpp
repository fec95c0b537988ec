#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/back_to_back.hpp>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

/// The corners that have been seen at each place.
class Corners {
public:
    /// Only places whose hash has none of the mask's bits are looked at. Faces in one place are then sampled together.
    explicit Corners(Index mask) : mask_{mask} {}

    /// True as soon as one of the part's faces has a twin.
    bool add(const Part& part) {
        const Mesh& mesh = part.geometry->mesh();
        const std::vector<Index> places = placesOf(part);
        const glm::dmat3 cofactors = cofactorsOf(glm::dmat3{part.transform});
        for (Index face = 0; face < mesh.faceCount(); ++face) {
            std::optional<glm::vec3> normal;
            for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
                const Index here = places[mesh.positions.indices[corner]];
                if (here == noIndex) continue;
                if (!normal) normal = unitOr(cofactors * areaVector(mesh, face), {});
                const auto hashAt = [&](Index other) { return hashes_[mesh.positions.indices[other]]; };
                const Corner added{*normal, hashAt(mesh.nextCorner(face, corner)),
                                   hashAt(mesh.previousCorner(face, corner)), latest_[here]};
                if (hasTwin(added)) return true;
                latest_[here] = static_cast<Index>(corners_.size());
                corners_.push_back(added);
            }
        }
        return false;
    }

private:
    struct Corner {
        glm::vec3 normal;
        Index ahead; ///< the hashes of its neighbours' places
        Index behind;
        Index earlier; ///< the corner that was seen at this place before
    };

    std::vector<Index> placesOf(const Part& part) {
        const Mesh& mesh = part.geometry->mesh();
        std::vector<Index> places(mesh.positions.values.size(), noIndex);
        hashes_.resize(places.size());
        for (std::size_t i = 0; i < places.size(); ++i) {
            const glm::dvec3 placed =
                part.transform * glm::dvec4{mesh.origin + glm::dvec3{mesh.positions.values[i]}, 1};
            if (!anchor_) anchor_ = placed; // floats would run the places of a far-away model together
            const glm::uvec3 bits = glm::floatBitsToUint(glm::vec3{glm::clamp(placed - *anchor_, -1e30, 1e30)} + 0.0F);
            hashes_[i] = hashOfWords(std::array{bits.x, bits.y, bits.z});
            if ((hashes_[i] >> 16U & mask_) != 0) continue;
            places[i] = numbers_.insert({bits.x, bits.y, bits.z}, static_cast<Index>(latest_.size()));
            if (places[i] == latest_.size()) latest_.push_back(noIndex);
        }
        return places;
    }

    [[nodiscard]] bool hasTwin(const Corner& corner) const {
        constexpr int reach = 32; // bounds the work at a vertex of very many faces
        Index next = corner.earlier;
        for (int i = 0; i < reach && next != noIndex; ++i, next = corners_[next].earlier) {
            const Corner& other = corners_[next];
            if ((other.ahead == corner.behind || other.behind == corner.ahead) &&
                glm::dot(other.normal, corner.normal) < -0.9999F)
                return true;
        }
        return false;
    }

    Index mask_;
    std::optional<glm::dvec3> anchor_;
    IndexTable<3> numbers_;
    std::vector<Index> hashes_; ///< of the current part's positions
    std::vector<Index> latest_; ///< for each place
    std::vector<Corner> corners_;
};

bool search(const std::vector<Part>& parts) {
    constexpr std::size_t mostTriangles = 250'000;
    std::size_t triangles = 0;
    std::vector<const Part*> chosen;
    std::set<const Geometry*> seen;
    for (const Part& part : parts) {
        const Mesh& mesh = part.geometry->mesh();
        const bool again = !seen.insert(part.geometry.get()).second;
        if (mesh.primitive != Primitive::Polygons || (again && triangles > mostTriangles)) continue;
        chosen.push_back(&part);
        triangles += mesh.triangleCount();
    }
    Corners corners{static_cast<Index>(std::bit_ceil(triangles / mostTriangles + 1) - 1)};
    return std::ranges::any_of(chosen, [&](const Part* part) { return corners.add(*part); });
}

} // namespace

void searchForFacesBackToBack(Model& model) {
    const bool large = triangleCount(model) > 10'000;
    model.backToBack = std::async(large ? std::launch::async : std::launch::deferred, search, model.parts);
}

bool hasFacesBackToBack(const Model& model) {
    return model.backToBack.valid() && model.backToBack.get();
}

} // namespace shadelab
