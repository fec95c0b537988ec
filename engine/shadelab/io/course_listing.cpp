#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/course_listing.hpp>
#include <shadelab/io/zip/zip_reader.hpp>

#include <toml++/toml.h>

#include <algorithm>
#include <array>
#include <map>

namespace shadelab {
namespace {

/// Each file's relative path, and a function that returns its bytes.
using CourseFiles = std::map<Path, std::function<std::string()>>;

/// A key under which numbers sort by their values, letters without their case, and paths folder by folder.
std::string naturalOrderKey(const Path& file) {
    constexpr std::size_t paddedDigits = 20; // more than anyone numbers a file with
    constexpr std::string_view digits = "0123456789";
    std::string name = lowerCase(decodeText(Path{file}.replace_extension().generic_string()));
    std::ranges::replace(name, '/', '\1');
    for (std::size_t start = name.find_first_of(digits); start != std::string::npos;) {
        const std::size_t length = std::min(name.find_first_not_of(digits, start), name.size()) - start;
        const std::size_t padding = paddedDigits - std::min(length, paddedDigits);
        name.insert(start, padding, '0');
        start = name.find_first_of(digits, start + padding + length);
    }
    return name;
}

bool isHiddenFromCourse(const Path& file) {
    return std::ranges::any_of(file, [](const Path& part) { return part.string().starts_with('.'); });
}

/// Returns nothing for another program's file, such as `pyproject.toml`.
std::optional<ListedScene> describeSceneFile(const std::string& text) try {
    constexpr std::array tablesOfScenes{"object", "light", "material", "pane", "camera", "view"};
    const toml::table root = toml::parse(text);
    if (std::ranges::none_of(tablesOfScenes, [&](const char* table) { return root.contains(table); }))
        return std::nullopt;
    return ListedScene{.title = std::string{trim(root["view"]["title"].value_or(std::string{}))},
                       .chapter = std::string{trim(root["view"]["chapter"].value_or(std::string{}))},
                       .isCertain = root.contains("object")};
} catch (const toml::parse_error&) {
    return ListedScene{.isCertain = text.find("[object") != std::string::npos};
}

/// Returns nothing unless the zip holds exactly one scene, so a zipped model or a zipped course is not a lesson.
std::optional<ListedScene> describePackedScene(const std::string& archive) {
    std::vector<ListedScene> scenes;
    for (const zip::Entry& entry : zip::readDirectory(archive)) {
        if (extensionOf(entry.name) != ".toml") continue;
        auto scene = describeSceneFile(decodeText(zip::contentOf(entry)));
        if (scene && scene->isCertain) scenes.push_back(std::move(*scene));
    }
    return scenes.size() == 1 ? std::optional{scenes[0]} : std::nullopt;
}

std::optional<ListedScene> describeCourseFile(const Path& file, const std::function<std::string()>& read) try {
    const std::string extension = extensionOf(file);
    if (extension == ".toml") return describeSceneFile(decodeText(read()));
    return extension == ".zip" ? describePackedScene(read()) : std::nullopt;
} catch (const InputError&) { // it is listed, so that opening it says what is wrong
    return ListedScene{};
}

Path pictureBeside(const Path& scene, const CourseFiles& files) {
    for (const char* extension : {".webp", ".png", ".jpg", ".jpeg", ".WEBP", ".PNG", ".JPG", ".JPEG"}) {
        if (Path picture = Path{scene}.replace_extension(extension); files.contains(picture)) return picture;
    }
    return {};
}

std::vector<ListedScene> scenesAmong(const CourseFiles& files, const Progress* progress) {
    std::multimap<std::string, ListedScene> ordered;
    for (const auto& [file, read] : files) {
        throwIfCancelled(progress);
        std::optional<ListedScene> scene = describeCourseFile(file, read);
        if (!scene) continue;
        scene->file = file;
        scene->picture = pictureBeside(file, files);
        ordered.emplace(naturalOrderKey(file), std::move(*scene));
    }
    std::vector<ListedScene> scenes;
    scenes.reserve(ordered.size());
    for (auto& entry : ordered) scenes.push_back(std::move(entry.second));
    return scenes;
}

} // namespace

CourseListing listCourseFolder(const Path& folder, const Progress* progress) try {
    namespace fs = std::filesystem;
    constexpr std::size_t maxEntries = 100'000; // so that a whole disk that was dropped by mistake is soon refused
    static_cast<void>(fs::directory_iterator{folder}); // only an unreadable subfolder is skipped without an error
    CourseFiles files;
    std::size_t entries = 0;
    fs::recursive_directory_iterator entry{folder, fs::directory_options::skip_permission_denied};
    for (; entry != fs::recursive_directory_iterator{}; ++entry) {
        throwIfCancelled(progress);
        if (++entries > maxEntries)
            fail("{}: it holds more than {} files, which is too many for a course", folder.string(), maxEntries);
        const Path& path = entry->path();
        if (isHiddenFromCourse(path.filename())) {
            entry.disable_recursion_pending();
        } else if (isFile(path)) {
            files.emplace(path.lexically_relative(folder), [path] { return readFile(path); });
        }
    }
    return {.scenes = scenesAmong(files, progress), .root = {}};
} catch (const std::filesystem::filesystem_error& error) {
    fail("{}: the folder cannot be read: {}", folder.string(), error.code().message());
}

CourseListing listCourseZip(const Path& zipFile, const Progress* progress) {
    const std::string archive = readFile(zipFile);
    CourseFiles files;
    for (const zip::Entry& entry : at(zipFile.string(), [&] { return zip::readDirectory(archive); })) {
        if (!isHiddenFromCourse(entry.name)) files.emplace(entry.name, [entry] { return zip::contentOf(entry); });
    }
    CourseListing listing{.scenes = scenesAmong(files, progress), .root = {}};
    if (listing.scenes.empty()) return listing;

    // Zipping a folder usually puts the folder itself into the zip, and that is no chapter.
    const Path top = *listing.scenes[0].file.begin();
    const auto isUnderTop = [&](const ListedScene& scene) { return scene.file != top && *scene.file.begin() == top; };
    if (std::ranges::all_of(listing.scenes, isUnderTop)) listing.root = top;
    return listing;
}

} // namespace shadelab
