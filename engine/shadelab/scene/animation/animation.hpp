#pragma once

#include <shadelab/scene/animation/rig.hpp>

#include <deque>
#include <mutex>

namespace shadelab {

using SharedParts = std::shared_ptr<const std::vector<Part>>;

/// An immutable rig that remembers its latest poses, so that panes, passes and the probe share one.
class Animation {
public:
    explicit Animation(Rig rig) : rig_{std::move(rig)} {}

    [[nodiscard]] const Rig& rig() const { return rig_; }

    /// `clip` is one of the rig's.
    [[nodiscard]] SharedParts partsAt(const Clip& clip, double time) const;

private:
    struct Pose {
        const Clip* clip;
        double time;
        SharedParts parts;
    };

    Rig rig_;
    mutable std::mutex mutex_;
    mutable std::deque<Pose> recent_;
};

std::span<const Clip> clipsOf(const Model& model);

/// The clip that the object names, or its first; null if it has none. Throws if it has none of that name.
const Clip* clipOf(const Object& object);

/// The object's parts, at its time.
SharedParts posedParts(const Object& object);

/// The same, but none if the object is not visible.
SharedParts shownParts(const Object& object);

} // namespace shadelab
