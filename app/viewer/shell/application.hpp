#pragma once

#include "common/input.hpp"
#include "viewer/document/recovery.hpp"
#include "viewer/document/selection.hpp"
#include "viewer/document/throttle.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/code_view.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/panels/lesson_banner.hpp"
#include "viewer/panels/plots.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/panels/status_overlay.hpp"
#include "viewer/panels/timeline.hpp"
#include "viewer/shell/dialogs.hpp"
#include "viewer/shell/host.hpp"
#include "viewer/shell/menu_commands.hpp"
#include "viewer/shell/preferences.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/pixel_probe.hpp"
#include "viewer/viewport/viewport.hpp"

#include <shadelab/render/pipeline.hpp>

#include <span>
#include <vector>

namespace shadelab::viewer {

struct UserFolders {
    Path state;  ///< for the copies of unsaved edits
    Path config; ///< for the preferences
};

/// The whole window. It owns all of the parts, and gives each the few others that it needs.
class Application {
public:
    /// Starts to load the input.
    Application(Host& host, const UserFolders& folders, const app::InputOptions& input);
    Application(const Application&) = delete;
    Application& operator=(const Application&) = delete;

    /// Handles the pending events, polls the background work and draws at most one frame. It never sleeps, so a
    /// browser's loop can call it too. It throws if the first input cannot be loaded.
    void tick();

    /// Sleeps until there is an event, or until the next `tick` has something else to do.
    void waitForWork();

    [[nodiscard]] bool hasQuit() const { return dialogs_.hasQuit(); }

private:
    /// ImGui measures a new window in a hidden frame before it shows it, so a change takes a few frames to settle.
    static constexpr int settlingFrames = 3;

    [[nodiscard]] bool anyPane(bool (PaneView::*state)() const) const;
    [[nodiscard]] bool isBusy() const;
    [[nodiscard]] bool isAnimating() const;

    void handleWindowEvents(const Events& events);
    bool drawFrame(std::span<const KeyPress> keys);
    void resetForNewScene();
    void deferFileShortcuts(std::span<const KeyPress> keys);
    void handleKeys(std::span<const KeyPress> keys);
    void dismiss();
    void showPanels();
    void checkVisibility();
    bool persist();
    void updateTitle();
    CommandTargets commandTargets();

    Host& host_;
    render::Pipeline pipeline_;

    Workspace workspace_;
    Recovery recovery_;
    Selection selection_;
    LightTools lightTools_;
    DialogRequests requests_;

    PaneSet panes_{workspace_, pipeline_};
    PixelProbe probe_{workspace_, pipeline_, panes_};
    Viewport viewport_{workspace_.scene, panes_, probe_, selection_, lightTools_};
    SidePanel sidePanel_{workspace_, panes_, selection_, lightTools_, requests_};
    LessonBanner banner_{workspace_, requests_};
    Timeline timeline_{workspace_, panes_, selection_};
    PlotPanel plot_{workspace_, pipeline_, panes_, selection_};
    CodeView codeView_{workspace_, pipeline_, panes_, probe_, selection_};
    StatusOverlay status_{workspace_, recovery_, panes_, requests_};
    Dialogs dialogs_{workspace_, recovery_, pipeline_, panes_};

    const Path preferencesFile_;
    Preferences preferences_ = readPreferences(preferencesFile_);
    Preferences writtenPreferences_ = preferences_;
    Path lastSource_; ///< the source that was last added to the recent files

    // Each of these visits the whole scene.
    Throttle filePolling_;
    Throttle editChecks_;
    std::size_t committedRevision_ = 0; ///< of the scene, when the history last saw it

    std::vector<KeyPress> deferredKeys_; ///< pressed in a text field, and run once that has been left

    int pendingFrames_ = settlingFrames; ///< frames that are still to be drawn, even if nothing else happens
    int shownScene_ = 0;                 ///< the value of `Workspace::opened` that the parts were last reset for
    bool starting_ = true;               ///< the command line's input is still loading
    bool visible_ = true;
    bool presenting_ = false;
    bool visibilityChecked_ = false;
};

} // namespace shadelab::viewer
