// The part of the workspace that opens courses, and knows which lesson is open.

#include "viewer/document/workspace.hpp"

#include <shadelab/io/zip/unpacking.hpp>

#include <fmt/format.h>

#include <exception>

namespace shadelab::viewer {

// A course opens at its first lesson that loads, so that one broken scene does not lock the others away.
Scene Workspace::loadSceneOrCourse(app::InputOptions input, OpenedCourse& opening, Progress* progress) {
    opening.course = readIfCourse(input.input, progress);
    if (!opening.course) return app::loadInput(input, progress).scene;
    for (const Course::Lesson& lesson : opening.course->lessons) {
        opening.lesson = input.input = lesson.input;
        opening.stamp = stampOf(lesson.input);
        try {
            return app::loadInput(input, progress).scene;
        } catch (const InputError& error) {
            if (opening.firstError.empty()) opening.firstError = withZipNames(error.what());
        }
    }
    throw InputError{opening.firstError};
}

void Workspace::adoptCourse() {
    if (!request_.opening || !request_.opening->course) return;
    const OpenedCourse& opening = *request_.opening;
    ownCourse_ = opening.course;
    ++coursesOpened;
    source_ = opening.lesson;
    sourceStamp_ = opening.stamp;
    if (!opening.firstError.empty())
        notice = {fmt::format("The first lesson was skipped: {}", opening.firstError), Notice::Kind::Error};
}

void Workspace::findLesson() {
    if (ownCourse_ && builtInCourse().find(source_)) {
        ownCourse_.reset();
        ++coursesOpened;
    }
    lesson_ = course().find(source_);
    lastPlace_.reset();
}

void Workspace::noteBrokenLesson() {
    if (request_.kind != LoadKind::Open) return;
    if (const auto lesson = course().find(request_.name)) lastPlace_ = lesson;
}

std::optional<std::size_t> Workspace::placeInCourse() const {
    if (isLoading() && request_.kind == LoadKind::Open) {
        if (const auto lesson = course().find(request_.name)) return lesson;
    }
    return lastPlace_ ? lastPlace_ : lesson_;
}

} // namespace shadelab::viewer
