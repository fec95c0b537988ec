#pragma once

#include "viewer/document/memo.hpp"
#include "viewer/document/playback.hpp"
#include "viewer/document/selection.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/widgets/rect.hpp"

#include <functional>
#include <optional>

namespace shadelab::viewer {

/// Plays animations, and shows their controls under the viewport.
class Timeline {
public:
    Timeline(Workspace& workspace, const PaneSet& panes, const Selection& selection)
        : workspace_{workspace}, panes_{panes}, selection_{selection} {}

    /// Advances a playing clip, and shows the controls at the bottom of the area. Returns the height that it used.
    float show(const Rect& area);

    /// Whether an object has a clip to play.
    [[nodiscard]] bool hasClip() const { return currentPlayback().has_value(); }
    [[nodiscard]] bool isPlaying() const { return lastAdvance_.has_value(); }

    void togglePlaying();
    void stepFrames(int frames);
    void resetForNewScene() { lastAdvance_.reset(); }

private:
    [[nodiscard]] std::optional<Playback> currentPlayback() const;
    void changePose(const std::function<void(const Playback&)>& change);
    void showClips(const Playback& playback);
    void showScrubber(const Playback& playback);

    Workspace& workspace_;
    const PaneSet& panes_;
    const Selection& selection_;
    mutable Memo<std::pair<std::size_t, std::size_t>, std::optional<std::size_t>> animated_;
    std::optional<double> lastAdvance_; ///< while a clip plays, ImGui's time at which it last moved
};

} // namespace shadelab::viewer
