#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/scene/scene.hpp>

#include <functional>

namespace shadelab {

struct Clip;

struct AnimationOptions {
    /// Numbered files each need a little memory until all of them are renamed.
    static constexpr int maxFrames = 100'000;
    /// A GIF's longest delay is 655 seconds, and a WebP counts in milliseconds.
    static constexpr double minFps = 0.01;
    static constexpr double maxFps = 1000;

    int frames = 1;
    double fps = 30;
    bool turntable = false; ///< turns the objects once about +Y, instead of playing their clips
};

/// False for a clip that only holds one pose, as the default take of many FBX files does.
bool clipMoves(const Clip& clip);

/// Whether a visible object has a clip.
bool hasClipToPlay(const Scene& scene);

/// Whether the scene is drawn by a user's program that reads the `time` input.
bool readsTime(const Scene& scene);

/// The scenes of an animation's frames. It moves several scenes in step, so that the panes of a sheet share each pose.
class Motion {
public:
    /// Poses every frame once, to find the box that holds them all. `poll` is called between poses, and may throw.
    /// Throws an InputError if the options are out of range, or if there is neither a turntable nor anything to play.
    Motion(std::vector<Scene> scenes, const AnimationOptions& options, const std::function<void()>& poll = [] {});

    /// One scene for each that the constructor was given.
    [[nodiscard]] std::vector<Scene> scenesAt(int frame) const;

    /// The world-space box around all frames of one scene.
    [[nodiscard]] const Bounds& bounds(std::size_t scene) const { return bounds_.at(scene); }

    /// About clips that move nothing.
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    std::vector<Scene> scenes_;
    AnimationOptions options_;
    std::vector<Bounds> bounds_;
};

} // namespace shadelab
