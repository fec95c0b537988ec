#include <shadelab/trace/geometry/hit_iterator.hpp>

#include <algorithm>

namespace shadelab::trace {
namespace {

/// In the order in which a ray meets touching surfaces. It leaves one volume before it enters the next, and a decal, or
/// a face of glass that it enters, lies over an opaque face that looks the same way.
enum class LayerKind { Exit, OpaqueBack, Entry, OpaqueFront };

struct SortedHit {
    Hit hit;
    bool front;
    LayerKind kind;

    [[nodiscard]] bool isOpaque() const { return kind == LayerKind::OpaqueBack || kind == LayerKind::OpaqueFront; }
};

bool isOnAnEdge(const Hit& hit) {
    return std::min({hit.weights.x, hit.weights.y, 1 - hit.weights.x - hit.weights.y}) < 1e-5;
}

/// Whether the hit adds nothing to a kept one: a second opaque face, the back of a double wall, or the neighbouring
/// triangle of a ray that runs exactly through an edge.
bool repeats(const World& world, const SortedHit& hit, const SortedHit& kept) {
    if (hit.isOpaque() && kept.isOpaque()) return true;
    if (!world.areOfOnePiece(hit.hit, kept.hit)) return false;
    if (hit.front != kept.front) return world.input.meshes[hit.hit.body].backToBack;
    return isOnAnEdge(hit.hit) && isOnAnEdge(kept.hit);
}

} // namespace

bool RayWalk::mayTouchAnother(const Hit& hit) const {
    const MaterialBinding& skin = world_.input.bindings[hit.body];
    if (skin.ground || (purpose_ == Purpose::Shadow && !skin.usesOpacity)) return false;
    if (world_.isNearPenetrable(ray_.origin + hit.distance * ray_.direction)) return true;
    const bool backGivesWay =
        world_.input.meshes[hit.body].backToBack || (purpose_ == Purpose::Camera && world_.isOneSided(hit.body));
    return backGivesWay && !world_.facingOf(hit, ray_.direction).front;
}

std::vector<Hit> RayWalk::ordered(const std::vector<Hit>& hits) const {
    std::vector<SortedHit> all;
    for (const Hit& hit : hits) {
        const bool front = world_.facingOf(hit, ray_.direction).front;
        LayerKind kind = front ? LayerKind::OpaqueFront : LayerKind::OpaqueBack;
        if (world_.isPenetrable(hit.body))
            kind = front && !world_.isSheet(hit.body) ? LayerKind::Entry : LayerKind::Exit;
        all.push_back({hit, front, kind});
    }
    // Of two that repeat each other, the one that faces the ray is kept. Later bodies lie over earlier ones.
    std::ranges::sort(all, std::greater{},
                      [](const SortedHit& one) { return std::tuple{one.front, one.hit.body, one.hit.triangle}; });
    std::vector<SortedHit> kept;
    for (const SortedHit& one : all) {
        if (std::ranges::none_of(kept, [&](const SortedHit& other) { return repeats(world_, one, other); }))
            kept.push_back(one);
    }
    std::ranges::stable_sort(kept, {}, &SortedHit::kind);
    std::vector<Hit> layers(kept.size());
    std::ranges::transform(kept, layers.begin(), &SortedHit::hit);
    return layers;
}

std::optional<Hit> RayWalk::next() {
    if (ray_.touching.isAtALayer()) {
        layer_ = std::exchange(ray_.touching, ray_.touching.onwards());
        Hit hit = layer_.layers->hits[static_cast<std::size_t>(layer_.index)];
        hit.distance = layersDistance_;
        return hit;
    }
    layer_ = {};
    const std::optional<Hit> hit = world_.accelerator->nearest(ray_);
    if (!hit) return std::nullopt;
    const double rounding = floatError * (hit->distance + largest(ray_.origin));
    const double from = std::exchange(ray_.start, hit->distance + rounding);
    if (!mayTouchAnother(*hit)) return hit;

    constexpr double flattest = 0.02; // the cosine below which a grazing ray gets no more slack
    const World::Facing facing = world_.facingOf(*hit, ray_.direction);
    const double thickness = rounding + facing.clearance;
    const double slack = thickness / std::max(facing.cosine, flattest);
    ray_.start = hit->distance + slack;
    const std::vector<Hit> touching = world_.accelerator->allAlong(
        {ray_.origin, ray_.direction, std::min(ray_.start, ray_.end), std::max(from, hit->distance - slack)});
    if (touching.size() < 2) return hit;
    ray_.touching = {std::make_shared<const LayerCursor::Layers>(LayerCursor::Layers{ordered(touching), thickness})};
    layersDistance_ = hit->distance;
    return next();
}

} // namespace shadelab::trace
