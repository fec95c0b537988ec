#include "viewer/shell/lesson_commands.hpp"

#include "viewer/panels/lesson_card.hpp"

#include <shadelab/io/course.hpp>

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

Command chapterCommand(const Workspace& workspace, Dialogs& dialogs, const Course::Chapter& chapter) {
    Command menu{.label = chapter.title};
    if (menu.label.empty()) {
        menu.label = chapter.end - chapter.begin == 1 ? fmt::format("Lesson {}", chapter.end)
                                                      : fmt::format("Lessons {} to {}", chapter.begin + 1, chapter.end);
    }
    menu.submenu.reserve(chapter.end - chapter.begin);
    for (std::size_t i = chapter.begin; i < chapter.end; ++i) {
        const Course::Lesson& lesson = workspace.course().lessons[i];
        menu.submenu.push_back({.label = numberedLessonTitle(workspace.course(), i),
                                .run = [&dialogs, &lesson] { dialogs.open(lesson.input); },
                                .checked = workspace.lesson() == i});
    }
    return menu;
}

} // namespace

Commands lessonCommands(const Workspace& workspace, Dialogs& dialogs) {
    const Course& course = workspace.course();
    Commands commands{{.label = "Browse...",
                       .help = "Shows the course's chapters, with a picture of each lesson.",
                       .run = [&] { dialogs.browseLessons(); },
                       .shortcut = "Ctrl+L",
                       .keys = {withControl('l')}},
                      {.label = "Next",
                       .help = "Opens the next lesson, or the first if none is open.",
                       .run = [&] { dialogs.stepLessons(1); },
                       .shortcut = "Page Down",
                       .keys = {plain(GLFW_KEY_PAGE_DOWN)}},
                      {.label = "Previous",
                       .help = "Opens the lesson before this one.",
                       .run = [&] { dialogs.stepLessons(-1); },
                       .shortcut = "Page Up",
                       .keys = {plain(GLFW_KEY_PAGE_UP)}},
                      {}};
    Commands chapters(course.chapters.size());
    std::ranges::transform(course.chapters, chapters.begin(),
                           [&](const Course::Chapter& chapter) { return chapterCommand(workspace, dialogs, chapter); });
    const Commands& entries = chapters.size() == 1 ? chapters.front().submenu : chapters;
    commands.insert(commands.end(), entries.begin(), entries.end());
    commands.emplace_back();
    commands.push_back({.label = "Open a course...",
                        .help = "A folder or a zip of your own scenes. Dropping it on the window does the same.",
                        .run = [&] { dialogs.chooseCourse(); }});
    if (!course.source.empty()) {
        commands.push_back({.label = "Built-in course", .help = "Goes back to shadelab's own lessons.", .run = [&] {
                                dialogs.open(builtInCourse().lessons.front().input);
                            }});
    }
    return commands;
}

} // namespace shadelab::viewer
