#pragma once

#include "cli/commands.hpp"
#include "common/animation.hpp"

#include <functional>

namespace shadelab::cli {

/// What `render` and `compare` do with `--frames`. `subjectOf` says what to draw of the loaded scene.
Status runAnimation(app::InputOptions input, const FramesOptions& options, const Path& output,
                    const std::function<app::AnimationSubject(const Scene&)>& subjectOf);

/// Throws if the output of a single picture is named like an animation. `-` is a valid file name, so it gets a warning.
void refuseAnimationName(const Path& output);

} // namespace shadelab::cli
