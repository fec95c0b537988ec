#pragma once

// The parts of the window around the stage, each in a file of its own.

#include "viewer/lab.hpp"
#include "viewer/widgets.hpp"

namespace shadelab::viewer {

/// The side panel: what is compared, then one of the four tabs below.
void showSidePanel(Lab& lab, const Rect& area);
void showMaterialTab(Lab& lab);
void showLightsTab(Lab& lab);
void showSceneTab(Lab& lab);
void showModelTab(Lab& lab);

/// How many warnings and likely problems the model tab lists.
std::size_t problemCount(Lab& lab);

/// A lesson's title, note and slider, at the top of the area. Returns the height that it took.
float showNote(Lab& lab, const Rect& area);

/// The equation with the probed pixel's numbers, on a card at the foot of the area. Returns the height that it took.
float showProbeCard(Lab& lab, const Rect& area);

void showPlot(Lab& lab, const Rect& area);

/// Progress, errors and notices, at the foot of the stage.
void showStatus(Lab& lab, const Rect& stage);

} // namespace shadelab::viewer
