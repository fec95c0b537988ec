#include "common/animation.hpp"

#include "common/animated_sheet.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <future>
#include <map>
#include <utility>

namespace shadelab::app {
namespace {

/// Evenly spread frames, from which a palette and a sheet's scale are chosen before the first frame is written.
std::vector<int> surveyedFrames(int frameCount) {
    constexpr int maxSurveyed = 8;
    const int count = std::min(frameCount, maxSurveyed);
    std::vector<int> frames(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) frames[static_cast<std::size_t>(i)] = i * frameCount / count;
    return frames;
}

/// Draws the pictures of a motion's frames, and moves the progress bar through a known number of them.
class FramePictures {
public:
    FramePictures(FrameRenderer& renderer, const Motion& motion, std::size_t pictureCount)
        : renderer_{renderer}, motion_{motion}, step_{1 / static_cast<double>(pictureCount)} {}

    /// The frame's picture of each scene. A traced picture is slow to make, so it is kept if it will be wanted again.
    std::vector<Image> draw(int frame, bool isWantedAgain) {
        const std::vector<Scene> scenes = motion_.scenesAt(frame);
        std::vector<Image> pictures(scenes.size());
        for (std::size_t i = 0; i < scenes.size(); ++i) {
            auto kept = traced_.extract({frame, i});
            if (kept.empty()) advance();
            pictures[i] = kept.empty() ? renderer_.render(scenes[i]) : std::move(kept.mapped());
            if (isWantedAgain && isRayTraced(scenes[i].render)) traced_[{frame, i}] = pictures[i];
        }
        return pictures;
    }

    FloatImage drawRadiance(int frame) {
        advance();
        return renderer_.renderRadiance(motion_.scenesAt(frame).front());
    }

private:
    void advance() {
        renderer_.setProgressRange(done_, done_ + step_);
        done_ += step_;
    }

    FrameRenderer& renderer_;
    const Motion& motion_;
    double step_;
    double done_ = 0;
    std::map<std::pair<int, std::size_t>, Image> traced_;
};

std::size_t picturesToDraw(const std::vector<Scene>& scenes, int frames, int surveys) {
    const std::size_t repeats = static_cast<std::size_t>(surveys) * surveyedFrames(frames).size();
    std::size_t count = 0;
    for (const Scene& scene : scenes)
        count += static_cast<std::size_t>(frames) + (isRayTraced(scene.render) ? 0 : repeats);
    return count;
}

/// Calls `write` with each frame that `draw` makes, on another thread, while the next frame is drawn.
template <class Draw, class Write>
void drawWhileWriting(int frames, const Draw& draw, const Write& write) {
    std::future<void> writing;
    for (int frame = 0; frame < frames; ++frame) {
        auto drawn = draw(frame);
        if (writing.valid()) writing.get();
        writing = std::async(std::launch::async, write, std::move(drawn));
    }
    writing.get();
}

} // namespace

DrawnAnimation drawAnimation(FrameRenderer& renderer, const AnimationSubject& subject, const AnimationOptions& options,
                             const AnimationDestination& destination) {
    const bool isExr = destination.format() == AnimationDestination::Format::NumberedExr;
    std::optional<AnimatedSheet> sheet;
    if (!subject.panes.empty()) {
        if (isExr) fail("{}: an EXR holds one picture, and not a sheet", destination.name().string());
        sheet.emplace(subject.scene, subject.panes, subject.against, subject.useFlip);
    }
    const std::vector<Scene> scenes = sheet ? sheet->scenes() : std::vector{subject.scene};
    const Motion motion{scenes, options, [&] { renderer.setProgressRange(0, 0); }};
    const bool transparent = std::ranges::any_of(scenes, [](const Scene& scene) { return scene.render.transparent; });
    const auto writer = std::make_shared<AnimationWriter>(destination, EncoderSettings{options.fps, transparent});

    const int surveys = (sheet ? 1 : 0) + (writer->needsSamples() ? 1 : 0);
    const std::vector<int> surveyed = surveyedFrames(options.frames);
    FramePictures pictures{renderer, motion, picturesToDraw(scenes, options.frames, surveys)};
    const auto compose = [&](std::vector<Image> drawn) {
        return sheet ? sheet->draw(drawn) : std::move(drawn.front());
    };
    if (sheet) {
        sheet->fitTo(motion, std::ssize(surveyed) == options.frames);
        for (const int frame : surveyed) sheet->survey(pictures.draw(frame, true));
    }
    if (writer->needsSamples()) {
        for (const int frame : surveyed) writer->sample(compose(pictures.draw(frame, true)));
    }
    if (isExr) {
        drawWhileWriting(
            options.frames, [&](int frame) { return pictures.drawRadiance(frame); },
            [&](const FloatImage& light) { writer->add(light); });
    } else {
        drawWhileWriting(
            options.frames, [&](int frame) { return pictures.draw(frame, false); },
            [&](std::vector<Image> drawn) { writer->add(compose(std::move(drawn))); });
    }

    std::vector<std::string> warnings = writer->finish();
    renderer.setProgressRange(1, 1);
    for (std::string& warning : motion.warnings()) warnings.push_back(std::move(warning));
    const auto countsSeconds = [](const Scene& scene) { return readsTime(scene) && !hasClipToPlay(scene); };
    return {.writer = writer,
            .warnings = std::move(warnings),
            .usesFps = !destination.isNumbered() || (!options.turntable && std::ranges::any_of(scenes, countsSeconds))};
}

} // namespace shadelab::app
