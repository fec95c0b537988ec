#include "viewer/shell/preferences.hpp"

#include <shadelab/core/encodings.hpp>
#include <shadelab/core/error.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>

namespace shadelab::viewer {

void Preferences::stepZoom(int steps) {
    zoom = std::clamp(zoom + 15 * steps, 70, 250);
}

void Preferences::addRecentFile(const Path& file) {
    constexpr std::size_t most = 10;
    const Path whole = std::filesystem::absolute(file).lexically_normal();
    std::erase(recent, whole);
    recent.insert(recent.begin(), whole);
    recent.resize(std::min(recent.size(), most));
}

Preferences readPreferences(const Path& file) try {
    const nlohmann::json json = nlohmann::json::parse(readText(file));
    Preferences preferences{json.value("light", false), std::clamp(json.value("zoom", 100), 70, 250), {}};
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
