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

    /// The position of the last hit among the surfaces that coincide with it.
    [[nodiscard]] const LayerCursor& layer() const { return layer_; }

private:
    [[nodiscard]] bool mayCoincideWithAnother(const Hit& hit) const;
    [[nodiscard]] std::vector<Hit> sortIntoLayers(const std::vector<Hit>& hits) const;

    const World& world_;
    Ray ray_; ///< the part that is still to be searched
    RayKind kind_;
    LayerCursor layer_;
    double stackDistance_ = 0;
};

} // namespace shadelab::trace
