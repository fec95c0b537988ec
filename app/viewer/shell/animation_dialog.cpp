// The dialog that saves an animation.

#include "viewer/document/animation_export.hpp"
#include "viewer/shell/dialogs.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/export/animation/destination.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

namespace shadelab::viewer {
namespace {

/// What the dialog's controls edit.
struct AnimationChoices {
    AnimationOptions options;
    RenderSettings render;             ///< for its resolution
    std::optional<double> clipSeconds; ///< absent if there is nothing to play
    bool isSheet = false;

    /// Sets the count so that a clip plays at its own speed.
    void chooseMotion(bool turntable) {
        constexpr double secondsPerTurn = 4;
        const double seconds = turntable ? secondsPerTurn : clipSeconds.value_or(0);
        options.turntable = turntable;
        options.frames =
            static_cast<int>(std::clamp<double>(std::round(seconds * options.fps), 1, AnimationOptions::maxFrames));
    }
};

std::optional<double> secondsToPlay(const Scene& scene) {
    constexpr double programSeconds = 4; // a program's time has no end
    std::optional<double> longest;
    for (const Object& object : scene.objects) {
        const Clip* clip = object.visible ? clipOf(object) : nullptr;
        if (clip != nullptr && clipMoves(*clip)) longest = std::max(longest.value_or(0), clip->end - clip->start);
    }
    const auto paneReadsTime = [&](const Pane& pane) { return readsTime(paneScene(scene, pane)); };
    if (!longest && std::ranges::any_of(shownPanes(scene), paneReadsTime)) return programSeconds;
    return longest;
}

void showMotionChoice(AnimationChoices& choices) {
    const std::array<std::string, 2> labels{"Clip", "Turntable"};
    const std::array<std::string, 2> helps{"Play each object's clip once.", "Turn the objects once about +Y."};
    rowLabel("Motion", "What moves. The camera stands still, and frames all of it.");
    if (!choices.clipSeconds) {
        text("A turntable, since there is no clip that moves", palette().faint);
    } else if (const auto chosen = segments(labels, choices.options.turntable ? 1 : 0, helps)) {
        choices.chooseMotion(*chosen == 1);
    }
}

void showAnimationChoices(AnimationChoices& choices) {
    AnimationOptions& options = choices.options;
    showMotionChoice(choices);

    constexpr std::string_view framesHelp = "How many pictures to draw, at even steps.";
    rowLabel("Frames", framesHelp);
    ImGui::InputInt("##frames", &options.frames, 0);
    nameControl("frames");
    tooltip(framesHelp);
    options.frames = std::clamp(options.frames, 1, AnimationOptions::maxFrames);

    constexpr std::string_view fpsHelp = "How many frames are shown in a second.";
    rowLabel("Frame rate", fpsHelp);
    ImGui::InputDouble("##fps", &options.fps, 0, 0, "%g");
    nameControl("fps");
    tooltip(fpsHelp);
    options.fps = std::clamp(options.fps, AnimationOptions::minFps, AnimationOptions::maxFps);

    edit(fieldsOf(choices.render), {"resolution"});
    text(fmt::format("It lasts {:.4g} s, and loops.{}", options.frames / options.fps,
                     choices.isSheet ? " Each pane is drawn at this size, on a labelled sheet." : ""),
         palette().faint);
    text("End the name in .gif or .webp, or number the files, as in frame-%03d.png.", palette().faint);
}

} // namespace

void Dialogs::saveAnimation() {
    const Scene& scene = workspace_.scene;
    const auto choices = std::make_shared<AnimationChoices>();
    choices->render.resolution = scene.render.resolution;
    choices->isSheet = scene.view.layout != Layout::Single;
    if (!workspace_.attempt([&] { choices->clipSeconds = secondsToPlay(scene); })) return;
    choices->chooseMotion(!choices->clipSeconds);

    const auto start = [this, choices](const Path& path) {
        job_.emplace(runner_, exportAnimation(workspace_, path, choices->render.resolution, choices->options));
    };
    const auto replacesFiles = [choices](const Path& path) {
        try {
            return std::ranges::any_of(AnimationDestination{path}.files(choices->options.frames), isFile);
        } catch (const InputError&) { // saving reports the bad name
            return false;
        }
    };
    picker_.emplace(FileRequest{
        .title = "Save an animation",
        .suggestion = suggestedPath(".gif"),
        .saveExtension = ".gif",
        .chosen = [this, start](const Path& path) { workspace_.attempt([&] { start(path); }, "Not saved"); },
        .extras = [choices] { showAnimationChoices(*choices); },
        .otherExtensions = {".webp", ".png", ".exr"},
        .wouldReplace = replacesFiles});
}

} // namespace shadelab::viewer
