#pragma once

#include "viewer/jobs/render_job.hpp"

#include <shadelab/core/file_watch.hpp>
#include <shadelab/gl/handles.hpp>
#include <shadelab/io/course.hpp>

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

namespace shadelab::viewer {

/// The lessons' thumbnails, which are read or drawn in the background once they are in view.
class LessonThumbnails {
public:
    struct Thumbnail {
        std::optional<gl::Texture> picture{};
        glm::vec2 size{1};
        std::string error{}; ///< why there is no picture
        FileStamp stamp{};   ///< of the scene file, before it was read
    };

    LessonThumbnails() = default;
    LessonThumbnails(const LessonThumbnails&) = delete;
    LessonThumbnails& operator=(const LessonThumbnails&) = delete;
    ~LessonThumbnails() { stop(); }

    /// Returns null, and notes that the thumbnail is wanted, if it is not ready.
    const Thumbnail* request(const Course::Lesson& lesson);

    /// Starts to make what has been requested since the last call, unless it is busy. Call it once in each frame.
    void startRequested();

    /// Draws at most one pane, or takes the finished thumbnails.
    void poll();

    /// Cancels the work, and frees what it needed. The finished thumbnails stay.
    void stop();

    void forgetAll();
    void forgetChanged();

    [[nodiscard]] bool isBusy() const { return job_.has_value(); }

private:
    void startReading(std::vector<Course::Lesson> lessons);
    void startDrawing(const Path& input);
    void store(const Path& input, const Image& image, const FileStamp& stamp);

    std::map<Path, Thumbnail> finished_; ///< by the lessons' inputs
    std::set<Path> unreadable_;          ///< pictures that could not be read, in whose place the scene is drawn
    std::vector<Course::Lesson> requested_;
    std::optional<render::Pipeline> pipeline_; ///< its own, so that the open scene's caches stay as they are
    std::shared_ptr<Progress> progress_;
    TaskRunner runner_;
    std::optional<RenderJob> job_;
    Path drawing_; ///< the input that the job draws; empty if it reads pictures
};

} // namespace shadelab::viewer
