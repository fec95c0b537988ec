#pragma once

#include "common/input.hpp"

namespace shadelab::viewer {

/// Opens the window on the input, or on the sample, and returns when the user closes it.
void run(app::InputOptions input);

} // namespace shadelab::viewer
