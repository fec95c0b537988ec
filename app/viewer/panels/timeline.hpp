#pragma once

#include "viewer/lab.hpp"
#include "viewer/widgets/theme.hpp"

namespace shadelab::viewer {

/// Whether an object has a clip to play.
bool hasTimeline(Lab& lab);

void togglePlaying(Lab& lab);
void stepFrames(Lab& lab, int frames);

/// Moves a playing clip on, and shows its controls at the foot of the area. Returns the height that it took.
float showTimeline(Lab& lab, const Rect& area);

} // namespace shadelab::viewer
