#pragma once

#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/pixel_probe.hpp"
#include "viewer/widgets/rect.hpp"

namespace shadelab::viewer {

/// Shows the lighting equation with the probed pixel's numbers, on a card at the bottom of the area, or on all of it if
/// `fillsArea`. Returns the height that it used.
float showProbeCard(PixelProbe& probe, PaneSet& panes, std::size_t& selectedLight, const Rect& area, bool fillsArea);

} // namespace shadelab::viewer
