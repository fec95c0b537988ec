#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/program/bindings.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <toml++/toml.h>

#include <algorithm>

namespace shadelab {
namespace {

Value tomlValue(const toml::node& node) {
    if (const auto* flag = node.as_boolean()) return flag->get();
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* integer = node.as_integer()) return static_cast<double>(integer->get());
    if (const auto* real = node.as_floating_point()) return real->get();
    const toml::array* array = node.as_array();
    if (array == nullptr) fail("it takes a plain value, not a table or a date");
    std::vector<double> numbers;
    std::vector<std::string> texts;
    for (const toml::node& item : *array) {
        if (item.is_number()) numbers.push_back(std::get<double>(tomlValue(item)));
        if (const auto* text = item.as_string()) texts.push_back(text->get());
    }
    if (numbers.size() == array->size()) return numbers;
    if (texts.size() != array->size()) fail("a list holds only numbers, or only texts");
    return texts;
}

class SceneReader {
public:
    SceneReader(std::string_view text, Path path, const Progress* progress = nullptr)
        : path_{std::move(path)}, finder_{path_.parent_path(), progress} {
        try {
            root_ = toml::parse(text);
        } catch (const toml::parse_error& error) {
            // The parser calls the line end that a string runs into a control character.
            const bool isOpenString = error.description().find("control characters") != std::string_view::npos &&
                                      error.description().find("string") != std::string_view::npos;
            fail("{}:{}: {}{}", path_.string(), error.source().begin.line, error.description(),
                 isOpenString ? ". Is a closing quote missing?" : "");
        }
    }

    View view() {
        readTable("view", fieldsOf(scene_.view));
        return scene_.view;
    }

    Scene read(Progress* progress) {
        checkVersionAndTables();
        for (const auto& [name, fields] : singleTables(scene_)) {
            if (name != "reflection") readTable(name, fields);
        }
        if (root_.contains("light")) scene_.lights.clear();
        readList("light", scene_.lights);
        readList("object", scene_.objects);
        readList("pane", scene_.panes);
        readList("label", scene_.labels);
        if (const toml::node* node = root_.get("input")) readInputs(*node, "");
        guessLightTypes();
        readMaterials(); // a dry run, which reports a misspelt key before any large model is loaded
        scene_.materials.clear();

        loadFiles(progress);
        readMaterials();
        loadMaps(progress);
        readTable("reflection", parameterFields(scene_));
        if (const auto problem = findProblem(scene_)) fail("{}: {}", locationOf(problem->key), problem->message);
        for (std::size_t i = 0; i < scene_.panes.size(); ++i) {
            at(locationOf({"pane", std::to_string(i)}), [&] { checkScene(paneScene(scene_, scene_.panes[i])); });
        }
        at(locationOf({"input"}), [&] { program::checkInputs(scene_); });
        if (!scene_.view.slider.empty())
            at(locationOf({"view", "slider"}), [&] { findFields(scene_, scene_.view.slider); });
        return std::move(scene_);
    }

private:
    [[nodiscard]] std::string locationOf(const toml::node& node) const {
        return fmt::format("{}:{}", path_.string(), std::max(node.source().begin.line, 1U));
    }

    /// The key's line, or that of the nearest table around it that the file has.
    [[nodiscard]] std::string locationOf(const std::vector<std::string>& key) const {
        const toml::node* node = &root_;
        for (const std::string& step : key) {
            const toml::node* inner = nullptr;
            if (const toml::table* table = node->as_table()) inner = table->get(step);
            if (const toml::array* array = node->as_array()) inner = array->get(std::stoul(step));
            if (inner == nullptr) break;
            node = inner;
        }
        return locationOf(*node);
    }

    void checkVersionAndTables() {
        if (const toml::node* node = root_.get("version")) {
            const double version = node->value<double>().value_or(0);
            if (version > sceneFormatVersion) {
                fail("{}: the scene has format version {}, from a newer release; this one reads version {}",
                     locationOf(*node), version, sceneFormatVersion);
            }
            if (version != sceneFormatVersion)
                fail("{}: version takes the number {}", locationOf(*node), sceneFormatVersion);
        }
        std::vector<std::string> known{"version", "light", "material", "object", "pane", "label", "input"};
        for (const auto& table : singleTables(scene_)) known.push_back(table.first);
        for (const auto& [key, node] : root_) {
            if (std::ranges::count(known, key.str()) == 0)
                fail("{}: unknown key '{}'; {}", locationOf(node), excerpt(key.str()), suggestion(key.str(), known));
        }
        if (root_.empty()) fail("{}: the scene file is empty", path_.string());
    }

    void readFields(const toml::node& node, const Fields& fields, std::string_view header) const {
        const toml::table* table = node.as_table();
        if (table == nullptr) fail("{}: this must be a table, written {}", locationOf(node), header);
        for (const auto& entry : *table) {
            at(locationOf(entry.second), [&] {
                const Field& field = fieldNamed(fields, entry.first.str());
                field.set(at(field.name, [&] { return tomlValue(entry.second); }));
            });
        }
    }

    void readTable(const std::string& name, const Fields& fields) const {
        if (const toml::node* node = root_.get(name)) readFields(*node, fields, "[" + name + "]");
    }

    template <class Item>
    void readList(const std::string& name, std::vector<Item>& items) const {
        const toml::node* node = root_.get(name);
        if (node == nullptr) return;
        if (!node->is_array()) fail("{}: each {} is written [[{}]], in double brackets", locationOf(*node), name, name);
        for (const toml::node& item : *node->as_array())
            readFields(item, fieldsOf(items.emplace_back()), "[[" + name + "]]");
    }

    /// To TOML, a name such as `Light.Position` without quotes is a key of a nested table.
    void readInputs(const toml::node& node, const std::string& prefix) {
        if (!node.is_table()) fail("{}: this must be a table, written [input]", locationOf(node));
        for (const auto& entry : *node.as_table()) {
            const std::string name = prefix + std::string{entry.first.str()};
            if (entry.second.is_table()) {
                readInputs(entry.second, name + ".");
            } else {
                at(locationOf(entry.second), [&] { inputField(scene_, name).set(tomlValue(entry.second)); });
            }
        }
    }

    void guessLightTypes() {
        if (!root_.contains("light")) return;
        for (std::size_t i = 0; i < scene_.lights.size(); ++i) {
            std::set<std::string, std::less<>> keys;
            for (const auto& entry : *root_["light"][i].as_table()) keys.emplace(entry.first.str());
            scene_.lights[i].type = lightTypeFor(scene_.lights[i], keys);
        }
    }

    void readMaterials() {
        const toml::node* node = root_.get("material");
        if (node == nullptr) return;
        if (!node->is_table()) fail("{}: each material is written [material.NAME]", locationOf(*node));
        for (const auto& [name, table] : *node->as_table()) {
            if (name.empty()) fail("{}: a material needs a name", locationOf(table));
            if (const toml::table* keys = table.as_table();
                keys != nullptr && !keys->empty() && keys->cbegin()->second.is_table()) {
                fail("{}: a name with a dot needs quotes: [material.\"{}.{}\"]", locationOf(table), excerpt(name.str()),
                     excerpt(keys->cbegin()->first.str()));
            }
            readFields(table, fieldsOf(scene_.materials[std::string{name.str()}]), "[material.NAME]");
        }
    }

    void locate(Path& file) {
        file = at(path_.string(), [&] { return finder_.locate(file); });
    }

    /// A pane's settings are written as for --set, so a file that is not beside the scene may be in the current folder.
    void locateForPane(Path& file) {
        const Path beside = finder_.locate(file);
        if (isFile(beside) || !isFile(file) || isUnpackedCopy(path_)) file = beside;
    }

    void loadMaps(Progress* progress) {
        for (auto& [name, material] : scene_.materials) {
            for (std::size_t role = 0; role < mapRoles.size(); ++role) {
                std::optional<Path>& file = (material.maps.*mapRoles.at(role)).file;
                if (!file || file->empty()) continue;
                locate(*file);
                announceFile(progress, *file);
                if (!isFile(*file)) {
                    fail("{}: the image '{}' is missing",
                         locationOf({"material", name, fmt::format("{}_map", mapRoleNames.at(role))}), file->string());
                }
            }
        }
        at(path_.string(), [&] { assets_.loadInto(scene_, FileKind::Image, progress); });
    }

    void loadFiles(Progress* progress) {
        for (std::size_t i = 0; i < scene_.objects.size(); ++i) {
            Object& object = scene_.objects[i];
            locate(object.file);
            at(locationOf({"object", std::to_string(i), "file"}), [&] { assets_.loadInto(object, progress); });
        }
        bindObjects(scene_);
        for (Path* file : {&scene_.render.reflectionFile, &scene_.render.vertexShader, &scene_.render.fragmentShader})
            locate(*file);
        if (isSkyFile(scene_.environment.map)) locate(scene_.environment.map);
        for (std::size_t i = 0; i < scene_.panes.size(); ++i) {
            at(locationOf({"pane", std::to_string(i), scene_.panes[i].set.empty() ? "mode" : "set"}),
               [&] { visitFiles(scene_.panes[i], [&](FileKind, Path& file) { locateForPane(file); }); });
        }
        at(locationOf({"pane"}), [&] { assets_.loadInto(scene_, FileKind::Model, progress); });
        at(locationOf({"render", "reflection"}), [&] { assets_.loadInto(scene_, FileKind::Reflection, progress); });
        at(locationOf({"environment", "map"}), [&] { assets_.loadInto(scene_, FileKind::Sky, progress); });
        at(locationOf({"render", "shading"}), [&] { assets_.loadInto(scene_, FileKind::Shader, progress); });
    }

    Path path_;
    SceneFileFinder finder_;
    toml::table root_;
    Scene scene_;
    AssetStore assets_;
};

} // namespace

Scene parseScene(std::string_view text, const Path& path, Progress* progress) {
    return SceneReader{text, path, progress}.read(progress);
}

View lessonView(const std::string& name) {
    const Path path = inputFile("lesson:" + name);
    return SceneReader{readText(path), path}.view();
}

} // namespace shadelab
