#pragma once

#include <shadelab/scene/animation/rig.hpp>

#include <deque>
#include <mutex>

namespace shadelab {

using SharedParts = std::shared_ptr<const std::vector<Part>>;

/// An immutable rig with a cache of its recent poses, so that panes, passes and the probe compute each pose only once.
class Animation {
public:
    explicit Animation(Rig rig) : rig_{std::move(rig)} {}

    [[nodiscard]] const Rig& rig() const { return rig_; }

    /// `clip` must be one of the rig's own clips, because the cache identifies it by its address.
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

/// The clip that the object names. If it names none, the model's first clip, or null if there are no clips. Throws if
/// no clip has the given name.
const Clip* clipOf(const Object& object);

/// The object's parts, posed at `Object::time`.
SharedParts posedParts(const Object& object);

/// The same as `posedParts`, but empty if the object is hidden.
SharedParts shownParts(const Object& object);

} // namespace shadelab
