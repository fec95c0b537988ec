#include "viewer/shell/preferences.hpp"

#include <shadelab/core/encodings.hpp>
#include <shadelab/core/error.hpp>
#include <shadelab/core/paths.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>

namespace shadelab::viewer {
namespace {

constexpr int minZoom = 70;
constexpr int maxZoom = 250;

} // namespace

void Preferences::stepZoom(int steps) {
    constexpr int percentPerStep = 15;
    zoom = std::clamp(zoom + percentPerStep * steps, minZoom, maxZoom);
}

void Preferences::addRecentFile(const Path& file) {
    constexpr std::size_t maxRecent = 10;
    Path absolute = comparablePath(file);
    if (!absolute.has_filename()) absolute = absolute.parent_path(); // a course's folder, given as `.` or `course/`
    std::erase(recent, absolute);
    recent.insert(recent.begin(), absolute);
    recent.resize(std::min(recent.size(), maxRecent));
}

Preferences readPreferences(const Path& file) try {
    const nlohmann::json json = nlohmann::json::parse(readText(file));
    Preferences preferences{.light = json.value("light", false),
                            .zoom = std::clamp(json.value("zoom", 100), minZoom, maxZoom)};
    for (const std::string& name : json.value("recent", std::vector<std::string>{}))
        preferences.recent.emplace_back(decodePercents(name));
    return preferences;
} catch (const InputError&) {
    return {};
} catch (const nlohmann::json::exception&) {
    return {};
}

void writePreferences(const Path& file, const Preferences& preferences) {
    std::vector<std::string> recent(preferences.recent.size());
    std::ranges::transform(preferences.recent, recent.begin(),
                           [](const Path& path) { return encodePercents(path.string()); });
    const nlohmann::json json{{"light", preferences.light}, {"zoom", preferences.zoom}, {"recent", recent}};
    std::filesystem::create_directories(file.parent_path());
    writeFile(file, json.dump(2));
}

} // namespace shadelab::viewer
