#pragma once

#include "cli/input.hpp"

namespace shadelab::viewer {

/// Opens the window on the input, or on the sample, and returns when the user closes it.
void run(cli::InputOptions input);

} // namespace shadelab::viewer
