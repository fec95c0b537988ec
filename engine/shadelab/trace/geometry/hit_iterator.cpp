#include <shadelab/trace/geometry/hit_iterator.hpp>

#include <algorithm>
#include <functional>
#include <tuple>

namespace shadelab::trace {
namespace {

/// The order in which a ray meets coincident surfaces. It leaves one volume before it enters the next. A decal, or a
/// glass face that the ray enters, lies on top of an opaque face with the same orientation.
enum class LayerKind { Exit, OpaqueBack, Entry, OpaqueFront };

struct ClassifiedHit {
    Hit hit;
    bool frontFace;
    LayerKind kind;

    [[nodiscard]] bool isOpaque() const { return kind == LayerKind::OpaqueBack || kind == LayerKind::OpaqueFront; }
};

bool isOnEdge(const Hit& hit) {
    constexpr double tolerance = 1e-5; // well above the rounding error of float barycentrics
    const glm::dvec2& b = hit.barycentrics;
    return std::min({b.x, b.y, 1 - b.x - b.y}) < tolerance;
}

/// Whether the hit is redundant beside one that is kept. It is if it is a second opaque face, the other half of a pair
/// of back-to-back faces, or the neighbouring triangle of a ray that passes exactly through an edge.
bool isDuplicate(const World& world, const ClassifiedHit& candidate, const ClassifiedHit& kept) {
    if (candidate.isOpaque() && kept.isOpaque()) return true;
    if (!world.areOnSameObject(candidate.hit, kept.hit)) return false;
    if (candidate.frontFace != kept.frontFace) return world.input().meshes[candidate.hit.mesh].backToBack;
    return isOnEdge(candidate.hit) && isOnEdge(kept.hit);
}

} // namespace

// Searching for coincident surfaces costs a second traversal, so it is done only where their order can matter.
bool HitIterator::mayCoincideWithAnother(const Hit& hit) {
    const MaterialBinding& binding = world_.input().bindings[hit.mesh];
    if (binding.ground || (kind_ == RayKind::Shadow && !binding.usesOpacity)) return false;
    if (world_.isNearTransmissive(ray_.origin + hit.distance * ray_.direction)) return true;
    const bool prefersFrontFace =
        world_.input().meshes[hit.mesh].backToBack || (kind_ == RayKind::Camera && world_.isOneSided(hit.mesh));
    return prefersFrontFace && !geometryOf(hit).frontFace;
}

std::vector<Hit> HitIterator::sortIntoLayers(const std::vector<Hit>& hits) const {
    std::vector<ClassifiedHit> candidates;
    for (const Hit& hit : hits) {
        const bool frontFace = world_.locate(hit, ray_.direction).frontFace;
        LayerKind kind = frontFace ? LayerKind::OpaqueFront : LayerKind::OpaqueBack;
        if (world_.isTransmissive(hit.mesh))
            kind = frontFace && !world_.isOpenSurface(hit.mesh) ? LayerKind::Entry : LayerKind::Exit;
        candidates.push_back({hit, frontFace, kind});
    }
    // Of two duplicates, the one that faces the ray is kept. Later meshes lie on top of earlier ones.
    std::ranges::sort(candidates, std::greater{}, [](const ClassifiedHit& candidate) {
        return std::tuple{candidate.frontFace, candidate.hit.mesh, candidate.hit.triangle};
    });
    std::vector<ClassifiedHit> kept;
    for (const ClassifiedHit& candidate : candidates) {
        const auto duplicates = [&](const ClassifiedHit& other) { return isDuplicate(world_, candidate, other); };
        if (std::ranges::none_of(kept, duplicates)) kept.push_back(candidate);
    }
    std::ranges::stable_sort(kept, {}, &ClassifiedHit::kind);
    std::vector<Hit> layers(kept.size());
    std::ranges::transform(kept, layers.begin(), &ClassifiedHit::hit);
    return layers;
}

std::optional<Hit> HitIterator::next() {
    geometry_.reset();
    if (ray_.nextLayer.isAtLayer()) {
        layer_ = std::exchange(ray_.nextLayer, ray_.nextLayer.forward());
        Hit hit = layer_.stack->hits[static_cast<std::size_t>(layer_.index)];
        hit.distance = stackDistance_;
        return hit;
    }
    layer_ = {};
    const std::optional<Hit> hit = world_.bvh().intersect(ray_);
    if (!hit) return std::nullopt;
    const double roundingError = floatError * (hit->distance + maxComponent(ray_.origin));
    const double previousTMin = std::exchange(ray_.tMin, hit->distance + roundingError);
    if (!mayCoincideWithAnother(*hit)) return hit;

    // Search the stretch of the ray that lies within the error bounds of this surface.
    constexpr double minCosine = 0.02; // keeps that stretch short for a grazing ray
    const HitGeometry& geometry = geometryOf(*hit);
    const double cosine = std::abs(glm::dot(geometry.frontNormal, ray_.direction));
    const double thickness = roundingError + geometry.rayEpsilon;
    const double halfLength = thickness / std::max(cosine, minCosine);
    ray_.tMin = hit->distance + halfLength;
    const std::vector<Hit> coincident =
        world_.bvh().intersectAll({.origin = ray_.origin,
                                   .direction = ray_.direction,
                                   .tMin = std::max(previousTMin, hit->distance - halfLength),
                                   .tMax = std::min(ray_.tMin, ray_.tMax)});
    if (coincident.size() < 2) return hit;
    ray_.nextLayer = {std::make_shared<const LayerStack>(LayerStack{sortIntoLayers(coincident), thickness})};
    stackDistance_ = hit->distance;
    return next();
}

} // namespace shadelab::trace
