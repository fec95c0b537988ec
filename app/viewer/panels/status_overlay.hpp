#pragma once

#include "viewer/document/recovery.hpp"
#include "viewer/document/visibility_hint.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/widgets/rect.hpp"

#include <optional>

namespace shadelab::viewer {

/// The box at the bottom of the viewport for loading progress, notices, errors and offers.
class StatusOverlay {
public:
    StatusOverlay(Workspace& workspace, Recovery& recovery, const PaneSet& panes, DialogRequests& requests)
        : workspace_{workspace}, recovery_{recovery}, panes_{panes}, requests_{requests} {}

    /// `shownElsewhere` is an error that need not cover the pictures, since the code view has it.
    void show(const Rect& viewport, std::string_view shownElsewhere);

    /// The hint is offered until it is taken, dismissed or replaced.
    void setHint(std::optional<VisibilityHint> hint) { hint_ = std::move(hint); }

private:
    void showRecoveryOffer();
    void showHint();

    Workspace& workspace_;
    Recovery& recovery_;
    const PaneSet& panes_;
    DialogRequests& requests_;
    std::optional<VisibilityHint> hint_;
};

} // namespace shadelab::viewer
