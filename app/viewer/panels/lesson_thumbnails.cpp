#include "viewer/panels/lesson_thumbnails.hpp"

#include "common/input.hpp"
#include "common/lesson_thumbnail.hpp"

#include <shadelab/gl/texture.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

/// Returns an empty image if the file cannot be read.
Image readLessonPicture(SceneFileFinder& finder, const Path& file) try {
    return app::reducedToThumbnail(readImage(isEmbedded(file) ? file : finder.locate(file)));
} catch (const std::exception&) {
    return {};
}

} // namespace

const LessonThumbnails::Thumbnail* LessonThumbnails::request(const Course::Lesson& lesson) {
    if (const auto found = finished_.find(lesson.input); found != finished_.end()) return &found->second;
    requested_.push_back(lesson);
    return nullptr;
}

void LessonThumbnails::startRequested() {
    const std::vector<Course::Lesson> requested = std::exchange(requested_, {});
    if (isBusy() || requested.empty()) return;
    progress_ = std::make_shared<Progress>();
    std::vector<Course::Lesson> withPictures = requested;
    std::erase_if(withPictures, [&](const Course::Lesson& lesson) {
        return lesson.thumbnail.empty() || unreadable_.contains(lesson.thumbnail);
    });
    if (withPictures.empty()) {
        startDrawing(requested.front().input);
    } else {
        startReading(std::move(withPictures));
    }
}

void LessonThumbnails::startReading(std::vector<Course::Lesson> lessons) {
    drawing_.clear();
    job_.emplace(runner_, [this, wanted = std::move(lessons), progress = progress_](JobRenderer&) {
        SceneFileFinder finder{{}, progress.get()};
        std::vector<Image> images(wanted.size());
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            throwIfCancelled(progress.get());
            images[i] = readLessonPicture(finder, wanted[i].thumbnail);
        }
        return [this, wanted, images] {
            for (std::size_t i = 0; i < wanted.size(); ++i) {
                if (images[i].rgba.empty()) {
                    unreadable_.insert(wanted[i].thumbnail);
                } else {
                    store(wanted[i].input, images[i], stampOf(wanted[i].input));
                }
            }
        };
    });
}

void LessonThumbnails::startDrawing(const Path& input) {
    drawing_ = input;
    job_.emplace(runner_, [this, input, progress = progress_](JobRenderer& renderer) {
        const FileStamp stamp = stampOf(input);
        const Scene scene = loadScene(input, progress.get()).scene;
        app::prepareGeometry(scene);
        const Image image = app::drawLessonThumbnail(scene, [&](Scene pane) {
            if (isRayTraced(pane.render)) { // tracing would take seconds
                pane.render.shading = Shading::Phong;
                pane.render.shadows = true;
            }
            return renderer.render(pane);
        });
        return [this, input, image, stamp] { store(input, image, stamp); };
    });
}

void LessonThumbnails::store(const Path& input, const Image& image, const FileStamp& stamp) {
    finished_[input] = {.picture = gl::makeTexture(image, false), .size = {image.width, image.height}, .stamp = stamp};
}

void LessonThumbnails::poll() {
    if (!job_) return;
    try {
        if (job_->poll(pipeline_ ? *pipeline_ : pipeline_.emplace())) job_.reset();
    } catch (const std::exception& error) {
        finished_[drawing_] = {.error = withZipNames(error.what()), .stamp = stampOf(drawing_)};
        job_.reset();
    }
}

void LessonThumbnails::stop() {
    if (progress_) progress_->cancelled = true;
    job_.reset();
    // Dear ImGui binds the current program again after it has drawn, which is an error if that has been deleted.
    if (pipeline_) glUseProgram(0);
    pipeline_.reset();
    requested_.clear();
}

void LessonThumbnails::forgetAll() {
    stop();
    finished_.clear();
    unreadable_.clear();
}

// A scene that failed gets another try, since what it lacked may have been put back.
void LessonThumbnails::forgetChanged() {
    std::erase_if(finished_, [](const auto& entry) {
        return !entry.second.picture || entry.second.stamp != stampOf(entry.first);
    });
    unreadable_.clear();
}

} // namespace shadelab::viewer
