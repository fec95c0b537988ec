#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/animation/animation.hpp>

#include <algorithm>

namespace shadelab {

SharedParts Animation::partsAt(const Clip& clip, double time) const {
    const std::scoped_lock lock{mutex_};
    const auto found =
        std::ranges::find_if(recent_, [&](const Pose& cached) { return cached.clip == &clip && cached.time == time; });
    if (found != recent_.end()) return found->parts;

    // The cache has room for at least one pose for each of four panes. A small model gets more, because a crowd may
    // show many copies of it at different times.
    constexpr std::size_t minPoses = 4;
    constexpr std::size_t maxPoses = 256;
    constexpr std::size_t triangleBudget = 400'000;
    std::size_t poseCost = 1;
    for (const RiggedPart& rigged : rig_.parts)
        poseCost += rigged.skin || rigged.channels ? rigged.part.geometry->mesh().triangleCount() : 1;
    if (recent_.size() >= std::clamp<std::size_t>(triangleBudget / poseCost, minPoses, maxPoses)) recent_.pop_back();
    recent_.push_front({&clip, time, std::make_shared<const std::vector<Part>>(pose(rig_, &clip, time))});
    return recent_.front().parts;
}

std::span<const Clip> clipsOf(const Model& model) {
    return model.animation ? std::span{model.animation->rig().clips} : std::span<const Clip>{};
}

const Clip* clipOf(const Object& object) {
    const std::span<const Clip> clips = clipsOf(*object.model);
    if (object.clip.empty()) return clips.empty() ? nullptr : clips.data();
    std::vector<std::string> names;
    for (const Clip& clip : clips) {
        if (clip.name == object.clip) return &clip;
        names.push_back(clip.name);
    }
    fail("there is no clip '{}'; {}", excerpt(object.clip),
         names.empty() ? "the model has no animation" : suggestion(object.clip, names));
}

SharedParts posedParts(const Object& object) {
    const Clip* clip = object.time ? clipOf(object) : nullptr;
    if (clip == nullptr || !object.time) return {object.model, &object.model->parts};
    return object.model->animation->partsAt(*clip, *object.time);
}

SharedParts shownParts(const Object& object) {
    return object.visible ? posedParts(object) : std::make_shared<const std::vector<Part>>();
}

} // namespace shadelab
