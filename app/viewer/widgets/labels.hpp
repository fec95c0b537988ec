#pragma once

// What the window calls the scene's keys and their values, and how it fits text into a width.

#include <string>
#include <string_view>

namespace shadelab::viewer {

/// `crease_angle` is "Crease angle", and `fov` is "Field of view".
std::string labelOfKey(std::string_view key);

/// `blinn-phong` is "Blinn-Phong", and `last-vertex` is "Last vertex".
std::string labelOfChoice(std::string_view choice);

/// The text, or as much of it as fits in the width with an ellipsis.
std::string fitText(std::string_view text, float width);

/// The same for text that may wrap onto this many lines.
std::string elided(std::string_view words, float width, int lines);

/// Breaks lines at spaces alone. ImGui also breaks them after a full stop, which splits a number or a file's name.
std::string wrapAtSpaces(std::string_view text, float width);

} // namespace shadelab::viewer
