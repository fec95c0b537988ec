#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/view.hpp>

#include <vector>

namespace shadelab {

/// The names of the built-in lessons, in the order in which they are best taken.
std::vector<std::string> lessonNames();

/// The input's index in `lessonNames()`, if it is a lesson.
std::optional<std::size_t> lessonNumber(const Path& input);

/// A lesson's title and note.
View lessonView(const std::string& name);

/// Resolves `lesson:NAME` to the lesson's built-in scene file. Any other input is returned unchanged.
Path inputFile(const Path& input);

} // namespace shadelab
