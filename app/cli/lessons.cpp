#include "cli/commands.hpp"

#include <shadelab/core/platform.hpp>
#include <shadelab/io/course.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::cli {
namespace {

/// A title or a file's name may hold a line break or an escape sequence.
std::string withoutControlCharacters(std::string words) {
    std::ranges::replace_if(words, [](char c) { return c >= 0 && c < ' '; }, ' ');
    return words;
}

} // namespace

// Only a terminal gets the chapters' headings, since scripts take every line for a lesson.
Status runLessons(const Path& source) {
    const Course course = source.empty() ? builtInCourse() : readCourse(source);
    const bool hasHeadings = platform::outputIsTerminal();
    std::size_t width = 0;
    for (const Course::Lesson& lesson : course.lessons) width = std::max(width, lesson.input.string().size());
    for (const Course::Chapter& chapter : course.chapters) {
        if (hasHeadings && chapter.begin > 0) fmt::print("\n");
        if (hasHeadings && !chapter.title.empty()) fmt::print("{}\n", withoutControlCharacters(chapter.title));
        for (std::size_t i = chapter.begin; i < chapter.end; ++i) {
            const Course::Lesson& lesson = course.lessons[i];
            fmt::print("{:<{}}  {}\n", withoutControlCharacters(lesson.input.string()), width,
                       withoutControlCharacters(lesson.title));
        }
    }
    return Status::Done;
}

} // namespace shadelab::cli
