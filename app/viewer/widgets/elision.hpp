#pragma once

#include <string>
#include <string_view>

namespace shadelab::viewer {

/// The text, cut short with an ellipsis if it does not fit into this many wrapped lines of the current font.
std::string elided(std::string_view words, float width, int lines);

} // namespace shadelab::viewer
