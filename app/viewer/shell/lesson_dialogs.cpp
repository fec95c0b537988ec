// The commands that open a course and move through it.

#include "viewer/shell/dialogs.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/io/course.hpp>

namespace shadelab::viewer {

void Dialogs::stepLessons(int steps) {
    const std::vector<Course::Lesson>& lessons = workspace_.course().lessons;
    const auto now = workspace_.placeInCourse();
    const std::ptrdiff_t next = now ? static_cast<std::ptrdiff_t>(*now) + steps : 0;
    if (next >= 0 && next < std::ssize(lessons)) return open(lessons[static_cast<std::size_t>(next)].input);
    workspace_.notice = {next < 0 ? "This is the first lesson" : "This is the last lesson"};
}

void Dialogs::chooseCourse() {
    const Path& current = workspace_.course().source;
    picker_.emplace(
        FileRequest{.title = "Open a course: a folder or a zip of scenes",
                    .suggestion = current.empty() ? suggestedPath("") : current,
                    .chosen = [this](const Path& path) { open(path); },
                    .extras = [] { text("With no name, Open takes the folder that is shown.", palette().faint); },
                    .kind = FileRequest::Kind::Course});
}

void Dialogs::showLessonPicker(std::span<const KeyPress> keys) {
    const LessonPicker::Choice choice = lessonPicker_.show(keys);
    if (choice.lesson) open(*choice.lesson);
    if (choice.otherCourse) chooseCourse();
}

} // namespace shadelab::viewer
