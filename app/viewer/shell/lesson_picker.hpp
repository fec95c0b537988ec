#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/lesson_thumbnails.hpp"
#include "viewer/shell/window.hpp"

#include <optional>
#include <span>

namespace shadelab::viewer {

/// The modal dialog that shows a course's chapters, with a card for each lesson.
class LessonPicker {
public:
    struct Choice {
        std::optional<Path> lesson{}; ///< the input to open
        bool otherCourse = false;     ///< the user wants to choose another course
    };

    explicit LessonPicker(const Workspace& workspace) : workspace_{workspace} {}

    void open();
    void close();

    /// Shows the open picker. It closes itself when the user chooses or cancels.
    Choice show(std::span<const KeyPress> keys);

    [[nodiscard]] bool isOpen() const { return open_; }
    /// Whether a thumbnail is on its way.
    [[nodiscard]] bool isBusy() const { return thumbnails_.isBusy(); }

private:
    /// In window coordinates.
    struct Grid {
        std::size_t columns = 1;
        float cardWidth = 0;
        float labelWidth = 0; ///< of the column for the chapters' titles; 0 if each stands above its cards
        glm::vec2 windowSize{0};
    };

    [[nodiscard]] Grid gridFor(const glm::vec2& room) const;
    bool showHeader(Choice& choice) const;
    void showChapter(const Course::Chapter& chapter, const Grid& grid, Choice& choice);
    void moveCursor(int key, std::size_t columns);

    const Workspace& workspace_;
    LessonThumbnails thumbnails_;
    int shownCourse_ = 0;    ///< the value of `Workspace::coursesOpened` that the thumbnails belong to
    std::size_t cursor_ = 0; ///< the lesson that the arrow keys move from and Enter opens
    bool scrollToCursor_ = false;
    bool open_ = false;
};

} // namespace shadelab::viewer
