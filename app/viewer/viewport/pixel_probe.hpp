#pragma once

#include "viewer/lab.hpp"

namespace shadelab::viewer {

/// What a pane has at a share of its picture, anchored there.
ProbedPixel probeAt(Lab& lab, std::size_t pane, const glm::vec2& share);

/// After a new picture: follows the anchor as the camera moves, or keeps its pixel if it is the objects that have
/// moved.
void refreshProbe(Lab& lab, ProbedPixel& pixel);

} // namespace shadelab::viewer
