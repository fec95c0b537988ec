#pragma once

#include <shadelab/trace/geometry/ray.hpp>
#include <shadelab/trace/geometry/world.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace shadelab::trace {

/// Visits the surfaces along a ray, nearest first.
///
/// Where surfaces coincide, as a decal and its wall or a glass and its table do, rounding decides which is nearer, and
/// stepping past one would step past both. So the iterator collects all hits there and orders them by rule.
class HitIterator {
public:
    /// The world must outlive it.
    HitIterator(const World& world, Ray ray, RayKind kind) : world_{world}, ray_{std::move(ray)}, kind_{kind} {}

    std::optional<Hit> next();

    /// The geometry of the hit that `next` has just returned. It is computed at most once, on first use.
    const HitGeometry& geometryOf(const Hit& hit) {
        if (!geometry_) geometry_.emplace(world_.locate(hit, ray_.direction));
        return *geometry_;
    }

    /// The position of the last hit among the surfaces that coincide with it.
    [[nodiscard]] const LayerCursor& layer() const { return layer_; }

private:
    bool mayCoincideWithAnother(const Hit& hit);
    [[nodiscard]] std::vector<Hit> sortIntoLayers(const std::vector<Hit>& hits) const;

    const World& world_;
    Ray ray_; ///< the part that is still to be searched
    RayKind kind_;
    LayerCursor layer_;
    std::optional<HitGeometry> geometry_;
    double stackDistance_ = 0;
};

} // namespace shadelab::trace
