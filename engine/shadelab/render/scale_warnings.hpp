#pragma once

#include <shadelab/render/frame.hpp>

#include <string>
#include <vector>

namespace shadelab::render {

/// The depth buffer, the shadow maps and the steps of screen-space rays all span the whole scene, however little of it
/// is in view. These warnings say where that leaves them too coarse for the frame.
std::vector<std::string> scaleWarnings(const Frame& frame);

} // namespace shadelab::render
