#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/material_key.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/settings.hpp>

#include <algorithm>
#include <charconv>
#include <functional>

namespace shadelab {
namespace {

/// Skips quoted names, such as the one in `material."a=b".kd`. A quote opens a name only directly after a dot.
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
        const bool isEscaped = inner[i] == '\\' && i + 1 < inner.size();
        if (isEscaped) ++i;
        // `toToml` writes a control character as \u00XX.
        const std::string_view digits = inner.substr(i + 1, 4);
        unsigned code = 0;
        const bool isCoded = isEscaped && inner[i] == 'u' && digits.size() == 4 &&
                             std::from_chars(digits.data(), digits.data() + 4, code, 16).ptr == digits.data() + 4 &&
                             code < 0x80;
        plain += isCoded ? static_cast<char>(code) : inner[i];
        if (isCoded) i += digits.size();
    }
    return plain;
}

/// What to do with each field that a key matches. If the key adds an item, such as a light, the item joins the scene
/// only after `visit` has returned, so an exception leaves the scene unchanged.
struct FieldVisit {
    std::function<void(const Field&)> visit;
    bool mayAdd = false;
};

template <class Item>
void visitItems(std::vector<Item>& items, std::string_view table, std::string_view selector, std::string_view key,
                const FieldVisit& action) {
    if (selector == "*") {
        Item blank;
        static_cast<void>(fieldNamed(fieldsOf(blank), key)); // a misspelt key is an error even with no items
        for (Item& item : items) action.visit(fieldNamed(fieldsOf(item), key));
        return;
    }
    constexpr std::size_t maxIndexDigits = 8; // so that std::stoul cannot overflow
    const bool isIndex = !selector.empty() && selector.size() <= maxIndexDigits &&
                         selector.find_first_not_of("0123456789") == std::string_view::npos;
    if (!isIndex) fail("write {0}.NUMBER.{1}, counting from 0, or {0}.*.{1}", table, key);
    const std::size_t index = std::stoul(std::string{selector});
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

void visitMaterials(Scene& scene, std::string_view selector, std::string_view key, const FieldVisit& action) {
    if (selector == "*") {
        for (auto& [name, material] : scene.materials) action.visit(fieldNamed(fieldsOf(material), key));
        return;
    }
    const std::string name = unquotedName(selector);
    // An unknown name is treated as a typo, unless an object or another material's `back` already refers to it.
    const auto isReferenced = [&] {
        return std::ranges::count(scene.objects, name, &Object::material) != 0 ||
               std::ranges::any_of(scene.materials, [&](const auto& entry) { return entry.second.back == name; });
    };
    if (name.empty() || (!scene.materials.contains(name) && !isReferenced())) {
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
    const std::string_view selector = firstDot == lastDot ? "" : key.substr(firstDot + 1, lastDot - firstDot - 1);
    const std::string_view name = key.substr(lastDot + 1);
    if (table == "material") return visitMaterials(scene, selector, name, action);
    if (table == "light") return visitItems(scene.lights, table, selector, name, action);
    if (table == "object") return visitItems(scene.objects, table, selector, name, action);
    if (table == "pane") return visitItems(scene.panes, table, selector, name, action);
    if (table == "label") return visitItems(scene.labels, table, selector, name, action);
    if (table == "input") return action.visit(inputField(scene, unquotedName(key.substr(firstDot + 1))));
    std::vector<std::string> tables{"material", "light", "object", "pane", "label", "input"};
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
    const std::string_view selector = key.substr(table.size(), lastDot - table.size());
    MaterialKey parts{.field = std::string{key.substr(lastDot + 1)}};
    if (selector != "*") parts.material = unquotedName(selector);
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
    // All the fields that a key matches accept the same values, so a bad value is rejected before anything is stored.
    const auto store = [&](const Field& field) { field.set(field.parse(setting.value)); };
    const std::size_t lightsBefore = scene.lights.size();
    visitFields(scene, setting.key, {.visit = store, .mayAdd = true});
    if (!setting.key.starts_with("light.")) return;

    if (scene.lights.size() > lightsBefore) keysOfNewLights_[lightsBefore] = {};
    const std::vector<std::string> parts = split(setting.key, '.');
    const std::string& selector = parts[1]; // the key is light.SELECTOR.FIELD
    const std::string& fieldName = parts[2];
    for (auto& [index, keys] : keysOfNewLights_) {
        if (selector != "*" && std::stoul(selector) != index) continue;
        keys.insert(fieldName);
        scene.lights[index].type = lightTypeFor(scene.lights[index], keys);
    }
}

void applySetting(Scene& scene, std::string_view assignment) {
    SettingSequence{}.apply(scene, assignment);
}

} // namespace shadelab
