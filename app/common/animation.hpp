#pragma once

#include "common/frame_renderer.hpp"

#include <shadelab/export/animation/animation_writer.hpp>
#include <shadelab/export/animation/motion.hpp>

namespace shadelab::app {

/// What an animation shows: one scene, or a comparison sheet of its panes.
struct AnimationSubject {
    Scene scene;
    std::vector<Pane> panes{}; ///< empty for the scene alone
    Pane against{};            ///< the pane to measure from, which need not be on the sheet
    bool useFlip = false;
};

/// An animation whose files are complete, and are waiting for `writer->commit()`.
struct DrawnAnimation {
    std::shared_ptr<AnimationWriter> writer;
    std::vector<std::string> warnings;
    bool usesFps = true; ///< false if neither the format nor a user's program has any use for the rate
};

/// Draws and encodes all frames. If it throws, it leaves no file behind.
DrawnAnimation drawAnimation(FrameRenderer& renderer, const AnimationSubject& subject, const AnimationOptions& options,
                             const AnimationDestination& destination);

} // namespace shadelab::app
