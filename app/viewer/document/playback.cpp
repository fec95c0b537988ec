#include "viewer/document/playback.hpp"

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

bool hasClips(const Object& object) {
    return !clipsOf(*object.model).empty();
}

} // namespace

std::optional<Playback> Playback::of(Scene& scene, std::size_t selected) {
    if (selected < scene.objects.size() && hasClips(scene.objects[selected]))
        return Playback{scene, scene.objects[selected]};
    const auto first = std::ranges::find_if(scene.objects, hasClips);
    if (first == scene.objects.end()) return std::nullopt;
    return Playback{scene, *first};
}

void Playback::seek(std::optional<double> time) const {
    std::vector<Object> moved = scene_->objects;
    for (Object& object : moved) {
        if (!hasClips(object) || object.time != object_->time) continue;
        object.time = time;
        if (!time) object.clip.clear(); // which would do nothing now
        static_cast<void>(posedParts(object));
    }
    for (std::size_t i = 0; i < moved.size(); ++i) scene_->objects[i] = moved[i];
}

void Playback::choose(const Clip& clip) const {
    Object chosen = *object_;
    chosen.clip = clip.name;
    chosen.time = clip.start;
    static_cast<void>(posedParts(chosen));
    *object_ = chosen;
}

void Playback::step(int frames) const {
    const Clip& played = clip();
    const double rate = framesPerSecond();
    const double count = std::round((played.end - played.start) * rate) + 1;
    const double now = std::round((object_->time.value_or(played.start) - played.start) * rate);
    // From the stored pose, the first step forwards is to the first frame.
    const double next = std::clamp(now, 0.0, count - 1) + (object_->time ? frames : std::min(frames, 0));
    seek(std::min(played.start + (next - count * std::floor(next / count)) / rate, played.end));
}

void Playback::advance(double seconds) const {
    const Clip& played = clip();
    const double length = played.end - played.start;
    const double past = std::clamp(object_->time.value_or(played.start) - played.start, 0.0, length) + seconds;
    seek(played.start + (length > 0 ? std::fmod(past, length) : 0));
}

void Playback::preferMovingClip() const {
    if (!object_->clip.empty() || !clip().tracks.empty()) return;
    const std::span<const Clip> clips = clipsOf(*object_->model);
    const auto moving = std::ranges::find_if(clips, [](const Clip& one) { return !one.tracks.empty(); });
    if (moving != clips.end()) choose(*moving);
}

} // namespace shadelab::viewer
