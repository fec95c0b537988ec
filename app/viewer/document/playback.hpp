#pragma once

#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab::viewer {

/// Moves one object through its animation clip. Other animated objects that have the same time move with it.
class Playback {
public:
    /// For the selected object if it has clips, else for the first that has.
    static std::optional<Playback> of(Scene& scene, std::size_t selected);

    [[nodiscard]] const Object& object() const { return *object_; }
    [[nodiscard]] const Clip& clip() const { return *clipOf(*object_); }
    [[nodiscard]] double framesPerSecond() const { return object_->model->animation->rig().framesPerSecond; }

    /// Each of these throws, and changes nothing, if the pose cannot be made. An empty time selects the stored pose.
    void seek(std::optional<double> time) const;
    void choose(const Clip& clip) const;

    /// `step` snaps to the nearest frame and then moves by whole frames. Both wrap around at the clip's ends.
    void step(int frames) const;
    void advance(double seconds) const;

    /// A file's first clip may move nothing. Unless the user has chosen a clip, this selects one that does.
    void preferMovingClip() const;

private:
    Playback(Scene& scene, Object& object) : scene_{&scene}, object_{&object} {}

    Scene* scene_;
    Object* object_;
};

} // namespace shadelab::viewer
