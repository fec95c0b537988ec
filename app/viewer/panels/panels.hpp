#pragma once

// The parts of the window around the stage, each in a file of its own.

#include "viewer/lab.hpp"
#include "viewer/widgets/widgets.hpp"

namespace shadelab::viewer {

/// The side panel: what is compared, then one of the four tabs below.
void showSidePanel(Lab& lab, const Rect& area);
void showMaterialTab(Lab& lab);
void showMaterialList(Lab& lab);
void showFitSection(Lab& lab);
void showLightsTab(Lab& lab);
void showEnvironmentSection(Lab& lab);
void showSceneTab(Lab& lab);
void showModelTab(Lab& lab);

/// Lights the scene with a built-in sky, or starts to load one.
void useSky(Workspace& workspace, const Path& map);

/// A framed list of a few rows, which scrolls. `ImGui::EndChildFrame` follows either way.
bool beginList(const char* id, std::size_t rows);

/// Moves the camera along its line of sight until the selected object fills the picture.
void frameSelection(Lab& lab);

/// How many warnings and likely problems the model tab lists.
std::size_t problemCount(Lab& lab);

/// A lesson's title, note and slider, at the top of the area. Returns the height that it took.
float showLessonBanner(Lab& lab, const Rect& area);

/// The equation with the probed pixel's numbers, on a card at the foot of the area. Returns the height that it took.
float showProbeCard(Lab& lab, const Rect& area);

void showPlot(Lab& lab, const Rect& area);

/// Progress, errors, notices and offers, at the foot of the stage.
void showStatusOverlay(Lab& lab, const Rect& stage, const std::function<void()>& restore);

} // namespace shadelab::viewer
