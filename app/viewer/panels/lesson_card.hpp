#pragma once

#include "viewer/panels/lesson_thumbnails.hpp"

#include <shadelab/io/course.hpp>

#include <glm/glm.hpp>

namespace shadelab::viewer {

struct LessonCardState {
    bool isOpen = false;    ///< the lesson is the one in the window
    bool hasCursor = false; ///< Enter would open it
};

/// The title after the lesson's number, unless it starts with a number itself, as a file's name often does.
std::string numberedLessonTitle(const Course& course, std::size_t index);

/// The size of a card of this width: a thumbnail above two lines of its title.
glm::vec2 lessonCardSize(float width);

/// Shows the card of one of the course's lessons at the cursor. Returns true if it was clicked.
bool showLessonCard(const Course& course, std::size_t index, LessonThumbnails& thumbnails, float width,
                    const LessonCardState& state);

} // namespace shadelab::viewer
