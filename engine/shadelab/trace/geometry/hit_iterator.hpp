#pragma once

#include <shadelab/trace/geometry/world.hpp>

namespace shadelab::trace {

/// The surfaces along a ray, one after another. Where some touch, as a decal and its wall or a glass and its table do,
/// rounding decides which is nearer, and stepping past one would step past both. So those are gathered and put in
/// order.
class RayWalk {
public:
    enum class Purpose {
        Path,
        Camera, ///< it looks through the backs of one-sided faces
        Shadow, ///< it ends at the first surface with no opacity to look up, so nothing is gathered there
    };

    /// The world must outlive it.
    RayWalk(const World& world, Ray ray, Purpose purpose) : world_{world}, ray_{std::move(ray)}, purpose_{purpose} {}

    std::optional<Hit> next();

    /// Where the last hit stands among the surfaces that touch it.
    [[nodiscard]] const LayerCursor& layer() const { return layer_; }

private:
    [[nodiscard]] bool mayTouchAnother(const Hit& hit) const;
    [[nodiscard]] std::vector<Hit> ordered(const std::vector<Hit>& hits) const;

    const World& world_;
    Ray ray_;
    Purpose purpose_;
    LayerCursor layer_;
    double layersDistance_ = 0;
};

} // namespace shadelab::trace
