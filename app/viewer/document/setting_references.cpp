#include "viewer/document/setting_references.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/material_key.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace shadelab::viewer {
namespace {

/// The parts of a key such as `light.2.cutoff`.
struct ItemKey {
    std::optional<std::size_t> index; ///< absent for `*`
    std::string field;
};

std::optional<ItemKey> splitItemKey(std::string_view key, std::string_view table) {
    const std::vector<std::string> parts = split(key, '.');
    if (parts.size() != 3 || parts[0] != table) return std::nullopt;
    ItemKey item{.index = std::nullopt, .field = parts[2]};
    std::size_t index = 0;
    if (std::from_chars(parts[1].data(), parts[1].data() + parts[1].size(), index).ec == std::errc{})
        item.index = index;
    return item;
}

std::string itemKeyText(std::string_view table, std::size_t index, std::string_view field) {
    return fmt::format("{}.{}.{}", table, index, field);
}

/// Gives the keys that take the place of one: none to drop its setting, or several to repeat it.
using KeyRewrite = std::function<std::vector<std::string>(const std::string& key)>;

void rewritePaneKeys(Scene& scene, const KeyRewrite& rewrite) {
    for (Pane& pane : scene.panes) {
        std::vector<std::string> rewritten;
        bool hasOwnLights = false; // after `light=[]`, an index no longer means one of the scene's lights
        for (const std::string& assignment : pane.set) {
            const Setting setting = splitSetting(assignment);
            const std::string key{setting.key};
            hasOwnLights = hasOwnLights || key == "light";
            for (const std::string& next : hasOwnLights&& key.starts_with("light") ? std::vector{key} : rewrite(key))
                rewritten.push_back(next == key ? assignment : fmt::format("{}={}", next, setting.value));
        }
        pane.set = std::move(rewritten);
    }
}

void rewritePaneAndSliderKeys(Scene& scene, const KeyRewrite& rewrite) {
    rewritePaneKeys(scene, rewrite);
    const std::vector<std::string> slider = rewrite(scene.view.slider);
    scene.view.slider = slider.empty() ? "" : slider.front();
}

/// Gives an item's new index, or nothing if the item is gone.
using Renumbering = std::function<std::optional<std::size_t>(std::size_t)>;

void renumberSoloLights(Scene& scene, const Renumbering& renumber) {
    if (scene.view.light) {
        const auto index = renumber(static_cast<std::size_t>(*scene.view.light));
        scene.view.light = index ? std::optional{static_cast<int>(*index)} : std::nullopt;
    }
    for (Pane& pane : scene.panes) {
        for (std::string& assignment : pane.set) {
            const Setting setting = splitSetting(assignment);
            if (setting.key == "light") break;
            const auto solo = setting.key == "view.light" ? parseNumber(unquote(setting.value)) : std::nullopt;
            if (!solo) continue;
            const auto index = renumber(static_cast<std::size_t>(*solo));
            assignment = index ? fmt::format("view.light={}", *index) : "";
        }
        std::erase(pane.set, "");
    }
}

void renumberItems(Scene& scene, std::string_view table, const Renumbering& renumber) {
    rewritePaneAndSliderKeys(scene, [&](const std::string& key) -> std::vector<std::string> {
        const auto item = splitItemKey(key, table);
        if (!item || !item->index) return {key};
        if (const auto index = renumber(*item->index)) return {itemKeyText(table, *index, item->field)};
        return {};
    });
    if (table == "light") renumberSoloLights(scene, renumber);
}

bool takesMaterialName(std::string_view key) {
    return matchesGlob(key, "object.*.material") || matchesGlob(key, "material.*.back");
}

} // namespace

void noteItemsInserted(Scene& scene, std::string_view table, std::size_t index, std::size_t count) {
    renumberItems(scene, table, [&](std::size_t old) { return old < index ? old : old + count; });
}

void noteItemsRemoved(Scene& scene, std::string_view table, std::size_t index, std::size_t count) {
    renumberItems(scene, table, [&](std::size_t old) -> std::optional<std::size_t> {
        if (old < index) return old;
        if (old < index + count) return std::nullopt;
        return old - count;
    });
}

void renumberLightSources(Scene& scene, std::size_t removed) {
    // Gives the source as it must now read, or an empty string if its light is gone.
    const auto renumbered = [&](const std::string& source) {
        for (const std::string_view table : {"light", "product"}) {
            const auto item = splitItemKey(source, table);
            if (!item || !item->index || *item->index < removed) continue;
            return *item->index == removed ? std::string{} : itemKeyText(table, *item->index - 1, item->field);
        }
        return source;
    };
    for (auto& [name, setting] : scene.inputs) {
        if (auto* source = std::get_if<std::string>(&setting)) *source = renumbered(*source);
    }
    std::erase_if(scene.inputs, [](const auto& entry) { return entry.second == InputSetting{std::string{}}; });
    for (Pane& pane : scene.panes) {
        for (std::string& assignment : pane.set) {
            const Setting setting = splitSetting(assignment);
            const std::string old{unquote(setting.value)};
            const std::string source = setting.key.starts_with("input.") ? renumbered(old) : old;
            if (source != old) assignment = source.empty() ? "" : fmt::format("{}={}", setting.key, source);
        }
        std::erase(pane.set, "");
    }
}

void copyItemSettings(Scene& scene, std::string_view table, std::size_t from, std::size_t to,
                      std::string_view skippedField) {
    rewritePaneKeys(scene, [&](const std::string& key) -> std::vector<std::string> {
        const auto item = splitItemKey(key, table);
        if (!item || item->index != from || item->field == skippedField) return {key};
        return {key, itemKeyText(table, to, item->field)};
    });
}

void expandObjectWildcards(Scene& scene, std::span<const std::string_view> fields) {
    rewritePaneKeys(scene, [&](const std::string& key) -> std::vector<std::string> {
        const auto item = splitItemKey(key, "object");
        if (!item || item->index || std::ranges::count(fields, item->field) == 0) return {key};
        std::vector<std::string> keys(scene.objects.size());
        for (std::size_t i = 0; i < keys.size(); ++i) keys[i] = itemKeyText("object", i, item->field);
        return keys;
    });
}

void dropObjectSettings(Scene& scene, std::size_t object, std::span<const std::string_view> fields) {
    rewritePaneAndSliderKeys(scene, [&](const std::string& key) -> std::vector<std::string> {
        const auto item = splitItemKey(key, "object");
        if (item && item->index == object && std::ranges::count(fields, item->field) != 0) return {};
        return {key};
    });
}

void renameMaterialsInSettings(Scene& scene, const MaterialRenaming& rename) {
    rewritePaneAndSliderKeys(scene, [&](const std::string& key) -> std::vector<std::string> {
        const auto parts = splitMaterialKey(key);
        if (!parts || !parts->material) return {key};
        const auto name = rename(*parts->material);
        if (!name) return {};
        return {name == parts->material ? key : fmt::format("material.{}.{}", toToml(*name), parts->field)};
    });
    for (Pane& pane : scene.panes) {
        for (std::string& assignment : pane.set) {
            const Setting setting = splitSetting(assignment);
            const std::string old{unquote(setting.value)};
            if (!takesMaterialName(setting.key) || old.empty()) continue;
            const auto name = rename(old);
            if (name != old) assignment = name ? fmt::format("{}=\"{}\"", setting.key, *name) : "";
        }
        std::erase(pane.set, "");
    }
}

std::vector<std::string> materialsAssignedByPanes(const Scene& scene) {
    std::vector<std::string> names;
    for (const Pane& pane : scene.panes) {
        for (const std::string& assignment : pane.set) {
            const Setting setting = splitSetting(assignment);
            if (takesMaterialName(setting.key)) names.emplace_back(unquote(setting.value));
        }
    }
    return names;
}

} // namespace shadelab::viewer
