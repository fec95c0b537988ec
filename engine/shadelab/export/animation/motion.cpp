#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/animation/motion.hpp>
#include <shadelab/export/animation/turntable.hpp>
#include <shadelab/program/bindings.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/program_files.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace shadelab {
namespace {

using PosedModels = std::map<const Clip*, std::shared_ptr<const Model>>;

const Clip* playedClip(const Object& object) {
    return object.visible ? clipOf(object) : nullptr;
}

bool curveVaries(const std::shared_ptr<const Curve>& curve) {
    const auto leavesFirstValue = [&](const Key& key) {
        const bool hasSlope = key.interpolation == Key::Interpolation::Cubic && (key.slopeIn != 0 || key.slopeOut != 0);
        return key.value != curve->front().value || hasSlope;
    };
    return curve && curve->size() > 1 && std::ranges::any_of(*curve, leavesFirstValue);
}

/// A model that stores one pose of the clip. The model's own cache of poses is bypassed, because it would keep hundreds
/// of frames that are never drawn again.
std::shared_ptr<const Model> frozenModel(Model model, const Clip& clip, double time) {
    model.parts = pose(model.animation->rig(), &clip, time);
    model.animation.reset();
    return std::make_shared<const Model>(std::move(model));
}

void playClips(Scene& scene, int frame, const AnimationOptions& options, PosedModels& posed) {
    std::optional<double> firstTime;
    for (Object& object : scene.objects) {
        const Clip* clip = playedClip(object);
        if (clip == nullptr) continue;
        const double time = clip->start + (clip->end - clip->start) * frame / options.frames;
        if (!posed.contains(clip)) posed[clip] = frozenModel(*object.model, *clip, time);
        object.model = posed[clip];
        object.clip.clear();
        object.time = time;
        if (!firstTime) firstTime = time;
    }
    // A user's program reads the first object's time, which that object has even if it has no clip.
    if (!scene.objects.empty()) scene.objects.front().time = firstTime.value_or(frame / options.fps);
}

/// Whether anything in the picture would visibly move or change size with the scene's bounds.
bool showsItsBounds(const Scene& scene) {
    const Camera& camera = scene.camera;
    const bool hasOwnCamera =
        camera.position && camera.target && (camera.projection == Projection::Perspective || camera.height);
    const RenderSettings& render = scene.render;
    return !hasOwnCamera || render.ground || scene.view.grid || scene.view.normals ||
           (render.occlusion && !render.occlusionRadius);
}

void requireInRange(const AnimationOptions& options) {
    if (options.frames < 1 || options.frames > AnimationOptions::maxFrames)
        fail("an animation has from 1 to {} frames, and not {}", AnimationOptions::maxFrames, options.frames);
    if (std::isnan(options.fps) || options.fps < AnimationOptions::minFps || options.fps > AnimationOptions::maxFps) {
        fail("an animation has from {} to {} frames a second, and not {}", AnimationOptions::minFps,
             AnimationOptions::maxFps, options.fps);
    }
}

} // namespace

bool clipMoves(const Clip& clip) {
    const auto trackVaries = [](const Track& track) { return std::ranges::any_of(track.curves, curveVaries); };
    return clip.end > clip.start && std::ranges::any_of(clip.tracks, trackVaries);
}

bool hasClipToPlay(const Scene& scene) {
    return std::ranges::any_of(scene.objects, [](const Object& object) { return playedClip(object) != nullptr; });
}

bool readsTime(const Scene& scene) {
    return drawsProgram(scene.render) && program::bindInputs(*program::programOf(scene), scene).feeds("time");
}

Motion::Motion(std::vector<Scene> scenes, const AnimationOptions& options, const std::function<void()>& poll)
    : scenes_{std::move(scenes)}, options_{options}, bounds_(scenes_.size()) {
    requireInRange(options);
    if (options.turntable) {
        std::ranges::transform(scenes_, bounds_.begin(), turntableBounds);
    } else if (std::ranges::any_of(scenes_, hasClipToPlay) || std::ranges::any_of(scenes_, readsTime)) {
        for (int frame = 0; frame < options.frames; ++frame) {
            poll();
            const std::vector<Scene> posed = scenesAt(frame);
            for (std::size_t i = 0; i < posed.size(); ++i) bounds_[i].add(sceneBounds(posed[i]), glm::dmat4{1});
        }
    } else {
        fail("no visible object has a clip to play; add --turntable to turn the objects instead");
    }
    // Where nothing would jump, a clip's frame keeps its own bounds, and so is exactly the still at that time.
    for (std::size_t i = 0; i < scenes_.size(); ++i) {
        if (options.turntable || showsItsBounds(scenes_[i]))
            scenes_[i].motionBounds = std::make_shared<const Bounds>(bounds_[i]);
    }
}

std::vector<Scene> Motion::scenesAt(int frame) const {
    std::vector<Scene> scenes = scenes_;
    PosedModels posed;
    for (std::size_t i = 0; i < scenes.size(); ++i) {
        if (options_.turntable) {
            turnObjects(scenes[i], bounds_[i].center(), 360.0 * frame / options_.frames);
        } else {
            playClips(scenes[i], frame, options_, posed);
        }
    }
    return scenes;
}

std::vector<std::string> Motion::warnings() const {
    std::vector<std::string> warnings;
    if (options_.turntable) return warnings;
    for (const Scene& scene : scenes_) {
        for (std::size_t i = 0; i < scene.objects.size(); ++i) {
            const Clip* clip = playedClip(scene.objects[i]);
            if (clip == nullptr || clipMoves(*clip)) continue;
            const std::span<const Clip> clips = clipsOf(*scene.objects[i].model);
            const auto moving = std::ranges::find_if(clips, clipMoves);
            std::string warning = fmt::format("object.{}: its clip '{}' moves nothing", i, excerpt(clip->name));
            if (moving != clips.end()) warning += fmt::format("; set object.{}.clip to '{}'", i, excerpt(moving->name));
            warnings.push_back(std::move(warning));
        }
    }
    return warnings;
}

} // namespace shadelab
