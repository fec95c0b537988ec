#pragma once

namespace shadelab::viewer {

/// Shows the table of mouse gestures and keys.
void showHelp();

} // namespace shadelab::viewer
