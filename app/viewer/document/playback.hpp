#pragma once

#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab::viewer {

/// The clip of one object, as the timeline moves it. Other animated objects that stand at its time move with it.
class Playback {
public:
    /// For the selected object if it has clips, else for the first that has.
    static std::optional<Playback> of(Scene& scene, std::size_t selected);

    [[nodiscard]] const Object& object() const { return *object_; }
    [[nodiscard]] const Clip& clip() const { return *clipOf(*object_); }
    [[nodiscard]] double framesPerSecond() const { return object_->model->animation->rig().framesPerSecond; }

    /// Each of these throws, and changes nothing, if the pose cannot be made. No time is the stored pose.
    void seek(std::optional<double> time) const;
    void choose(const Clip& clip) const;

    /// To the nearest frame and on by this many, or on by so many seconds. Both go round at the clip's ends.
    void step(int frames) const;
    void advance(double seconds) const;

    /// A file may start with a clip that moves nothing. Unless the user chose that, takes one that does.
    void preferMovingClip() const;

private:
    Playback(Scene& scene, Object& object) : scene_{&scene}, object_{&object} {}

    Scene* scene_;
    Object* object_;
};

} // namespace shadelab::viewer
