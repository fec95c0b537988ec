#include <shadelab/core/embedded.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/lessons.hpp>

#include <algorithm>

namespace shadelab {
namespace {

constexpr std::string_view lessonPrefix = "lesson:";

// A lesson's file is sample:/lessons/NN-NAME.toml; the number gives the order.
std::vector<std::pair<std::string, Path>> lessonFiles() {
    constexpr std::size_t numberPrefixLength = 3; // "NN-"
    std::vector<std::pair<std::string, Path>> lessons;
    for (const EmbeddedFile& file : embeddedFiles()) {
        const Path path = file.path;
        if (file.path.starts_with("sample:/lessons/") && path.extension() == ".toml")
            lessons.emplace_back(path.stem().string().substr(numberPrefixLength), path);
    }
    return lessons;
}

} // namespace

std::vector<std::string> lessonNames() {
    std::vector<std::string> names;
    for (const auto& lesson : lessonFiles()) names.push_back(lesson.first);
    return names;
}

std::optional<std::size_t> lessonNumber(const Path& input) {
    const std::vector<std::string> names = lessonNames();
    const auto found = std::ranges::find_if(
        names, [&](const std::string& name) { return lowerCase(input.string()) == std::string{lessonPrefix} + name; });
    return found == names.end() ? std::nullopt : std::optional<std::size_t>{found - names.begin()};
}

Path inputFile(const Path& input) {
    if (!input.string().starts_with(lessonPrefix)) return input;
    const std::string name = lowerCase(input.string().substr(lessonPrefix.size()));
    for (const auto& [lesson, path] : lessonFiles()) {
        if (lesson == name) return path;
    }
    fail("there is no lesson '{}'; {}", excerpt(name), suggestion(name, lessonNames()));
}

} // namespace shadelab
