#include <shadelab/core/embedded.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/io/reflection_file.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/toml_comments.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/fields.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/summary.hpp>
#include <shadelab/scene/texture.hpp>
#include <shadelab/scene/validation.hpp>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

constexpr std::string_view lessonPrefix = "lesson:";

// A lesson's file is sample:/lessons/NN-NAME.toml; the number gives the order.
std::vector<std::pair<std::string, Path>> lessonFiles() {
    std::vector<std::pair<std::string, Path>> lessons;
    for (const EmbeddedFile& file : embeddedFiles()) {
        const Path path = file.path;
        if (file.path.starts_with("sample:/lessons/") && path.extension() == ".toml")
            lessons.emplace_back(path.stem().string().substr(3), path);
    }
    return lessons;
}

std::vector<Path> paneFiles(const Scene& scene, FileKind wanted) {
    std::vector<Path> files;
    for (Pane pane : scene.panes) {
        visitFiles(pane, [&](FileKind kind, const Path& file) {
            if (kind == wanted) files.push_back(file);
        });
    }
    return files;
}

void resolve(Scene& scene, Progress* progress) {
    for (Object& object : scene.objects) loadObject(scene, object, progress);
    bindObjects(scene);
    loadPaneModels(scene, progress);
    loadReflections(scene);
    loadImages(scene);
}

} // namespace

std::vector<std::string> lessonNames() {
    std::vector<std::string> names;
    for (const auto& lesson : lessonFiles()) names.push_back(lesson.first);
    return names;
}

Path inputFile(const Path& input) {
    if (!input.native().starts_with(lessonPrefix)) return input;
    const std::string name = lowerCase(input.native().substr(lessonPrefix.size()));
    for (const auto& [lesson, path] : lessonFiles()) {
        if (lesson == name) return path;
    }
    fail("there is no lesson '{}'; {}", excerpt(name), suggestion(name, lessonNames()));
}

void loadObject(Scene& scene, Object& object, Progress* progress) {
    if (object.file.empty() || object.shape || holdsItsModel(object)) return;
    const auto twin = std::ranges::find_if(scene.objects, [&](const Object& other) {
        return !other.shape && other.file == object.file && holdsItsModel(other);
    });
    object.model =
        twin != scene.objects.end() ? twin->model : std::make_shared<const Model>(loadModel(object.file, progress));
}

void loadPaneModels(Scene& scene, Progress* progress) {
    decltype(scene.paneModels) models;
    for (const Path& file : paneFiles(scene, FileKind::Model)) {
        if (models.contains(file)) continue;
        const auto known = scene.paneModels.find(file);
        Object object{.file = file, .model = known == scene.paneModels.end() ? nullptr : known->second};
        loadObject(scene, object, progress);
        models[file] = object.model;
    }
    scene.paneModels = std::move(models);
}

void loadReflections(Scene& scene) {
    std::vector<Path> files = paneFiles(scene, FileKind::Reflection);
    files.push_back(scene.render.reflectionFile);
    std::erase(files, Path{});
    std::erase_if(scene.reflections, [&](const auto& entry) { return std::ranges::count(files, entry.first) == 0; });
    for (const Path& file : files) {
        if (!scene.reflections.contains(file))
            scene.reflections[file] = std::make_shared<const CustomReflection>(parseReflection(file, readText(file)));
    }
}

void loadImages(Scene& scene) {
    std::vector<Path> files = paneFiles(scene, FileKind::Image);
    for (const auto& [name, material] : scene.materials) {
        for (const auto role : mapRoles) {
            if (const auto& file = (material.maps.*role).file; file && !file->empty()) files.push_back(*file);
        }
    }
    decltype(scene.images) images;
    for (const Path& file : files) {
        if (const auto known = scene.images.find(file); known != scene.images.end()) images.insert(*known);
        if (!images.contains(file))
            images[file] = std::make_shared<const Texture>(decodeText(file.filename().string()), readImage(file));
    }
    scene.images = std::move(images);
}

std::vector<std::string> resolveScene(Scene& scene) {
    const std::vector<std::string> before = modelNotes(scene, &Model::warnings);
    const std::set<std::string> known{before.begin(), before.end()};
    resolve(scene, nullptr);
    std::vector<std::string> warnings = modelNotes(scene, &Model::warnings);
    std::erase_if(warnings, [&](const std::string& warning) { return known.contains(warning); });
    return warnings;
}

LoadedScene loadScene(const Path& input, Progress* progress) {
    const Path path = inputFile(input);
    LoadedScene loaded;
    if (extensionOf(path) == ".toml") {
        loaded.scene = parseScene(readText(path), path, progress);
    } else {
        loaded.scene.objects.push_back({.file = path});
        if (path.empty()) fail("no file is named");
        resolve(loaded.scene, progress);
    }
    loaded.warnings = modelNotes(loaded.scene, &Model::warnings);
    return loaded;
}

LoadedScene loadScene(const Path& input) {
    return loadScene(input, nullptr);
}

void saveScene(const Path& path, const Scene& scene) {
    checkScene(scene); // what could not be opened again must not replace what can
    const std::string text = formatScene(scene, path.parent_path());
    writeFile(path, isFile(path) ? withCommentsOf(readText(path), text) : text);
}

std::vector<Path> filesOf(const Scene& scene) {
    std::vector<Path> files;
    for (const Object& object : scene.objects)
        files.insert(files.end(), object.model->files.begin(), object.model->files.end());
    for (const auto& [file, model] : scene.paneModels)
        files.insert(files.end(), model->files.begin(), model->files.end());
    for (const auto& image : scene.images) files.push_back(image.first);
    for (const auto& reflection : scene.reflections) files.push_back(reflection.first);
    return files;
}

Scene reloadFiles(const Scene& scene, std::span<const Path> changed, Progress* progress) {
    Scene fresh = scene;
    const auto forgetIfChanged = [&](std::shared_ptr<const Model>& model) {
        if (std::ranges::find_first_of(model->files, changed) != model->files.end()) model.reset();
    };
    for (Object& object : fresh.objects) forgetIfChanged(object.model);
    for (auto& [file, model] : fresh.paneModels) forgetIfChanged(model);
    for (const Path& file : changed) {
        fresh.reflections.erase(file);
        fresh.images.erase(file);
    }
    resolve(fresh, progress);
    Scene reloaded = scene;
    adoptFiles(reloaded, fresh);
    return reloaded;
}

void adoptFiles(Scene& scene, const Scene& fresh) {
    std::map<std::string, ModelMaterial> before = modelMaterials(scene);
    for (Object& object : scene.objects) {
        const auto twin = std::ranges::find(fresh.objects, object.file, &Object::file);
        if (!object.shape && twin != fresh.objects.end()) object.model = twin->model;
    }
    for (auto& [file, model] : scene.paneModels) {
        if (fresh.paneModels.contains(file)) model = fresh.paneModels.at(file);
    }
    for (auto& [file, image] : scene.images) {
        if (fresh.images.contains(file)) image = fresh.images.at(file);
    }
    for (auto& [file, reflection] : scene.reflections) {
        if (fresh.reflections.contains(file)) reflection = fresh.reflections.at(file);
    }
    bindObjects(scene);
    for (auto& [name, now] : modelMaterials(scene)) {
        Material& edited = scene.materials.at(name);
        if (const auto old = before.find(name); old != before.end()) {
            const Fields was = fieldsOf(old->second.values);
            const Fields ours = fieldsOf(edited);
            const Fields merged = fieldsOf(now.values);
            for (std::size_t i = 0; i < ours.size(); ++i) {
                if (ours[i].get() != was[i].get()) merged[i].set(ours[i].get());
            }
        }
        edited = now.values;
    }
}

void useFileLights(Scene& scene) {
    std::vector<Light> lights;
    for (const Object& object : scene.objects) {
        for (const Light& light : object.model->lights) lights.push_back(transformed(light, worldFromModel(object)));
    }
    if (lights.empty()) fail("the model holds no lights; they are read from FBX files");
    lights.resize(std::min(lights.size(), maxLights));
    scene.lights = lights;
    scene.view.light.reset();
}

void useFileCamera(Scene& scene) {
    for (const Object& object : scene.objects) {
        const std::optional<Camera>& camera = object.model->camera;
        if (!camera) continue;
        const glm::dmat4 placed = worldFromModel(object);
        scene.camera = *camera;
        scene.camera.position = placed * glm::dvec4{camera->position.value_or(glm::dvec3{0}), 1};
        scene.camera.target = placed * glm::dvec4{camera->target.value_or(glm::dvec3{0}), 1};
        scene.camera.up = glm::dmat3{placed} * camera->up;
        return;
    }
    fail("the model holds no camera; it is read from FBX files");
}

} // namespace shadelab
