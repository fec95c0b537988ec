#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/material_key.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/settings.hpp>

#include <algorithm>
#include <functional>

namespace shadelab {
namespace {

std::size_t findOutsideQuotes(std::string_view text, char wanted) {
    char quote = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (quote == 0 && text[i] == wanted) return i;
        if (quote == '"' && text[i] == '\\') {
            ++i;
        } else if (text[i] == quote) {
            quote = 0;
        } else if (quote == 0 && (text[i] == '"' || text[i] == '\'') && i > 0 && text[i - 1] == '.') {
            quote = text[i];
        }
    }
    return std::string_view::npos;
}

std::string unquotedName(std::string_view name) {
    const std::string_view inner = unquote(name);
    if (inner == name || name.front() == '\'') return std::string{inner};
    std::string plain;
    for (std::size_t i = 0; i < inner.size(); ++i) {
        if (inner[i] == '\\' && i + 1 < inner.size()) ++i; // a backslash escapes the next character
        plain += inner[i];
    }
    return plain;
}

/// Calls a function with each field that a key stands for. A new table joins the scene only once that has returned.
struct FieldVisit {
    std::function<void(const Field&)> visit;
    bool mayAdd = false;
};

template <class Item>
void visitItems(std::vector<Item>& items, std::string_view table, std::string_view which, std::string_view key,
                const FieldVisit& action) {
    if (which == "*") {
        Item blank;
        static_cast<void>(fieldNamed(fieldsOf(blank), key)); // a misspelt key is an error even with no items
        for (Item& item : items) action.visit(fieldNamed(fieldsOf(item), key));
        return;
    }
    const bool digits =
        !which.empty() && which.size() < 9 && which.find_first_not_of("0123456789") == std::string_view::npos;
    if (!digits) fail("write {0}.NUMBER.{1}, counting from 0, or {0}.*.{1}", table, key);
    const std::size_t index = std::stoul(std::string{which});
    if (action.mayAdd && index == items.size()) {
        Item added;
        action.visit(fieldNamed(fieldsOf(added), key));
        items.push_back(std::move(added));
        return;
    }
    if (index >= items.size())
        fail("there is no {} {}: the scene has {}, counted from 0", table, index, counted(items.size(), table));
    action.visit(fieldNamed(fieldsOf(items[index]), key));
}

void visitMaterials(Scene& scene, std::string_view which, std::string_view key, const FieldVisit& action) {
    if (which == "*") {
        for (auto& [name, material] : scene.materials) action.visit(fieldNamed(fieldsOf(material), key));
        return;
    }
    const std::string name = unquotedName(which);
    // A new name is taken as a slip unless something is waiting for it.
    const auto isWanted = [&] {
        return std::ranges::count(scene.objects, name, &Object::material) != 0 ||
               std::ranges::any_of(scene.materials, [&](const auto& entry) { return entry.second.back == name; });
    };
    if (name.empty() || (!scene.materials.contains(name) && !isWanted())) {
        fail("{}", unknownMaterial(scene, name));
    }
    if (scene.materials.contains(name) || !action.mayAdd) {
        action.visit(fieldNamed(fieldsOf(scene.materials[name]), key));
        return;
    }
    Material added;
    action.visit(fieldNamed(fieldsOf(added), key));
    scene.materials.emplace(name, std::move(added));
}

void visitFields(Scene& scene, std::string_view key, const FieldVisit& action) {
    const std::size_t firstDot = key.find('.');
    const std::size_t lastDot = key.rfind('.');
    if (firstDot == std::string_view::npos)
        fail("a key is written TABLE.KEY, such as render.samples or light.0.cutoff");
    const std::string_view table = key.substr(0, firstDot);
    const std::string_view which = firstDot == lastDot ? "" : key.substr(firstDot + 1, lastDot - firstDot - 1);
    const std::string_view name = key.substr(lastDot + 1);
    if (table == "material") return visitMaterials(scene, which, name, action);
    if (table == "light") return visitItems(scene.lights, table, which, name, action);
    if (table == "object") return visitItems(scene.objects, table, which, name, action);
    if (table == "pane") return visitItems(scene.panes, table, which, name, action);
    if (table == "label") return visitItems(scene.labels, table, which, name, action);
    std::vector<std::string> tables{"material", "light", "object", "pane", "label"};
    for (const auto& [single, fields] : singleTables(scene)) {
        if (single == table) return action.visit(fieldNamed(fields, key.substr(firstDot + 1)));
        tables.push_back(single);
    }
    fail("unknown table '{}'; {}", excerpt(table), suggestion(table, tables));
}

} // namespace

Fields findFields(Scene& scene, std::string_view key) {
    Fields found;
    visitFields(scene, key, {.visit = [&](const Field& field) { found.push_back(field); }});
    return found;
}

std::optional<MaterialKey> splitMaterialKey(std::string_view key) {
    constexpr std::string_view table = "material.";
    const std::size_t lastDot = key.rfind('.');
    if (!key.starts_with(table) || lastDot <= table.size()) return std::nullopt;
    const std::string_view which = key.substr(table.size(), lastDot - table.size());
    MaterialKey parts{.field = std::string{key.substr(lastDot + 1)}};
    if (which != "*") parts.material = unquotedName(which);
    if (parts.material == "") return std::nullopt;
    return parts;
}

Setting splitSetting(std::string_view assignment) {
    const std::size_t equals = findOutsideQuotes(assignment, '=');
    if (equals == std::string_view::npos) fail("a setting is written KEY=VALUE, such as render.samples=1");
    return {trim(assignment.substr(0, equals)), trim(assignment.substr(equals + 1))};
}

LightType lightTypeFor(const Light& light, const std::set<std::string, std::less<>>& givenKeys) {
    if (givenKeys.contains("type") || !givenKeys.contains("position")) return light.type;
    return givenKeys.contains("direction") || givenKeys.contains("cutoff") ? LightType::Spot : LightType::Point;
}

void SettingSequence::apply(Scene& scene, std::string_view assignment) {
    const Setting setting = splitSetting(assignment);
    if (setting.key == "light" && setting.value == "[]") {
        scene.lights.clear();
        keysOfNewLights_.clear();
        return;
    }
    // The fields of one key all take the same values, so a bad value is refused before any is stored.
    const auto store = [&](const Field& field) { field.set(field.parse(setting.value)); };
    const std::size_t lightsBefore = scene.lights.size();
    visitFields(scene, setting.key, {.visit = store, .mayAdd = true});
    if (!setting.key.starts_with("light.")) return;

    if (scene.lights.size() > lightsBefore) keysOfNewLights_[lightsBefore] = {};
    const std::vector<std::string> parts = split(setting.key, '.');
    for (auto& [index, keys] : keysOfNewLights_) {
        if (parts[1] != "*" && std::stoul(parts[1]) != index) continue;
        keys.insert(parts[2]);
        scene.lights[index].type = lightTypeFor(scene.lights[index], keys);
    }
}

void applySetting(Scene& scene, std::string_view assignment) {
    SettingSequence{}.apply(scene, assignment);
}

} // namespace shadelab
