#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/pane_layout.hpp"
#include "viewer/viewport/pane_set.hpp"

#include <array>

namespace shadelab::viewer {

/// A pane's label, mode and status. Whatever does not fit is in the popup of its last button.
void showPaneHeader(Workspace& workspace, PaneSet& panes, DialogRequests& requests, std::size_t pane,
                    const PanePlace& place);

struct LayoutChoice {
    Layout layout;
    const char* label;
    const char* help;
};

inline constexpr std::array layoutChoices{
    LayoutChoice{Layout::Single, "One", "One picture."}, LayoutChoice{Layout::Two, "Two", "Two modes side by side."},
    LayoutChoice{Layout::Four, "Four", "Four modes at once."},
    LayoutChoice{Layout::Wipe, "Wipe", "Two modes in one picture, divided by a line that you drag."},
    LayoutChoice{Layout::Difference, "Difference", "A heat map of where two modes differ."}};

/// The buttons that choose the layout. They fill the rest of the row.
void showLayoutSwitch(View& view);

/// Whether the panes show how long they took to draw.
inline bool showsFrameTimes(const View& view) {
    return view.frameTimes.value_or(view.title.empty() && view.note.empty());
}

} // namespace shadelab::viewer
