#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>

#include <vector>

namespace shadelab {

/// Lessons in the order in which they are taken, grouped in chapters. The built-in lessons are a course, and so is a
/// folder or a zip of scenes.
struct Course {
    struct Lesson {
        std::string title;
        Path input;       ///< what `loadScene` opens, such as `lesson:terms` or `course.zip/02.toml`
        Path thumbnail{}; ///< an image file, which may be named through a zip; empty if there is none
    };

    /// The lessons from `begin` up to, but not including, `end`. There is at least one.
    struct Chapter {
        std::string title; ///< empty for lessons that belong to no chapter
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    std::string title;
    Path source{}; ///< the folder or the zip; empty for the built-in course
    std::vector<Lesson> lessons{};
    std::vector<Chapter> chapters{};

    /// Adds the lesson to the end of the chapter with this title, or else starts a new chapter.
    void add(const std::string& chapter, Lesson lesson);

    /// The index of the lesson that the input names, however its path is written.
    [[nodiscard]] std::optional<std::size_t> find(const Path& input) const;

    [[nodiscard]] const Chapter& chapterOf(std::size_t lesson) const;
};

const Course& builtInCourse();

/// Lists the scenes in a folder or a zip, and loads none of their models. A broken scene is listed like any other.
/// Throws an InputError if there is no scene.
Course readCourse(const Path& source, const Progress* progress = nullptr);

/// The same for an input that may be something else. It returns nothing for a model, a scene or a zip that holds a
/// single one.
std::optional<Course> readIfCourse(const Path& input, const Progress* progress = nullptr);

} // namespace shadelab
