#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/course.hpp>
#include <shadelab/io/course_listing.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/zip/packed_scene.hpp>

#include <algorithm>

namespace shadelab {
namespace {

bool isCourseFolder(const Path& source) {
    std::error_code error;
    return !isEmbedded(source) && std::filesystem::is_directory(source, error);
}

bool isCourseZip(const Path& source) {
    return extensionOf(source) == ".zip" && isFile(source);
}

std::string courseTitleOf(const Path& source) {
    const Path whole = comparablePath(source);
    if (isCourseZip(source)) return decodeText(whole.stem().string());
    return decodeText((whole.has_filename() ? whole : whole.parent_path()).filename().string());
}

/// A packed scene that was unpacked by hand is a folder with a `scene.toml`, and goes by the folder's name.
Path lessonPathOf(const Path& scene) {
    if (scene.filename() == packedSceneName && scene.has_parent_path()) return scene.parent_path();
    return Path{scene}.replace_extension();
}

Course courseOf(const Path& source, const CourseListing& listing) {
    if (listing.scenes.empty())
        fail("{}: it holds no scene file (.toml) and no packed scene (.zip), so it is not a course", source.string());
    Course course{.title = courseTitleOf(source), .source = source.has_filename() ? source : source.parent_path()};
    for (const ListedScene& scene : listing.scenes) {
        const Path name = lessonPathOf(scene.file.lexically_relative(listing.root));
        course.add(scene.chapter.empty() ? decodeText(name.parent_path().generic_string()) : scene.chapter,
                   {.title = scene.title.empty() ? decodeText(name.filename().string()) : scene.title,
                    .input = source / scene.file,
                    .thumbnail = scene.picture.empty() ? Path{} : source / scene.picture});
    }
    return course;
}

Course listBuiltInCourse() {
    Course course{.title = "Lighting and shading"};
    for (const std::string& name : lessonNames()) {
        const View view = lessonView(name);
        const Path thumbnail = "sample:/thumbnails/" + name + ".webp";
        course.add(view.chapter,
                   {.title = view.title, .input = "lesson:" + name, .thumbnail = isFile(thumbnail) ? thumbnail : ""});
    }
    return course;
}

} // namespace

void Course::add(const std::string& chapter, Lesson lesson) {
    // Lessons that have no chapter have nothing in common, so they keep their places.
    auto found = std::ranges::find(chapters, chapter, &Chapter::title);
    if (chapter.empty() && !chapters.empty())
        found = chapters.back().title.empty() ? chapters.end() - 1 : chapters.end();
    if (found == chapters.end()) found = chapters.insert(found, {chapter, lessons.size(), lessons.size()});
    lessons.insert(lessons.begin() + static_cast<std::ptrdiff_t>(found->end), std::move(lesson));
    ++found->end;
    for (++found; found != chapters.end(); ++found) {
        ++found->begin;
        ++found->end;
    }
}

std::optional<std::size_t> Course::find(const Path& input) const {
    const auto keyOf = [&](const Path& path) {
        return source.empty() ? Path{lowerCase(path.string())} : comparablePath(path);
    };
    const Path key = keyOf(input);
    const auto found = std::ranges::find_if(lessons, [&](const Lesson& lesson) { return keyOf(lesson.input) == key; });
    return found == lessons.end() ? std::nullopt : std::optional<std::size_t>{found - lessons.begin()};
}

const Course::Chapter& Course::chapterOf(std::size_t lesson) const {
    const auto found = std::ranges::upper_bound(chapters, lesson, {}, &Chapter::end);
    return chapters.at(static_cast<std::size_t>(found - chapters.begin()));
}

const Course& builtInCourse() {
    static const Course course = listBuiltInCourse();
    return course;
}

Course readCourse(const Path& source, const Progress* progress) {
    if (isCourseFolder(source)) return courseOf(source, listCourseFolder(source, progress));
    if (isCourseZip(source)) return courseOf(source, listCourseZip(source, progress));
    fail("{}: {}; a course is a folder or a .zip of scenes", source.string(),
         isFile(source) ? "this is a single file" : "there is no such folder or file");
}

std::optional<Course> readIfCourse(const Path& input, const Progress* progress) {
    if (isCourseFolder(input)) return readCourse(input, progress);
    if (!isCourseZip(input)) return std::nullopt;
    CourseListing listing;
    try {
        listing = listCourseZip(input, progress);
    } catch (const InputError&) { // it may be a model with the wrong extension, and if not, loading it says why
        return std::nullopt;
    }
    std::vector<ListedScene> certain = listing.scenes;
    std::erase_if(certain, [](const ListedScene& scene) { return !scene.isCertain; });
    const bool isSingle = certain.empty() || (certain.size() == 1 && extensionOf(certain[0].file) == ".toml");
    return isSingle ? std::nullopt : std::optional{courseOf(input, listing)};
}

} // namespace shadelab
