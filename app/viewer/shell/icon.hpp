#pragma once

#include <shadelab/core/image.hpp>

namespace shadelab::viewer {

/// A ball, flat shaded on the left and smooth on the right, as in cmake/packaging/shadelab.svg.
Image windowIcon();

} // namespace shadelab::viewer
