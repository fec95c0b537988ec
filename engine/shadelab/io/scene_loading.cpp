#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/io/reflection_file.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/sky_file.hpp>
#include <shadelab/io/toml_comments.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

std::vector<Path> paneFiles(const Scene& scene, FileKind wanted) {
    std::vector<Path> files;
    for (Pane pane : scene.panes) {
        visitFiles(pane, [&](FileKind kind, const Path& file) {
            if (kind == wanted) files.push_back(file);
        });
    }
    return files;
}

/// A model of the scene's that was read for what the object names, or null.
std::shared_ptr<const Model> heldModel(const Scene& scene, const Object& object) {
    for (const Object& other : scene.objects) {
        if (other.model && isReadFor(*other.model, object)) return other.model;
    }
    const auto found =
        std::ranges::find_if(scene.paneModels, [&](const auto& model) { return isReadFor(*model, object); });
    return found == scene.paneModels.end() ? nullptr : *found;
}

CustomReflection readReflection(const Path& file, const Progress* progress) {
    announceFile(progress, file);
    CustomReflection reflection = parseReflection(file, readText(file));
    const auto note = [&](const Path& include) {
        announceFile(progress, include);
        if (!isEmbedded(include)) reflection.includes.push_back(include);
    };
    try {
        static_cast<void>(glsl::preprocess({file, reflection.glsl}, {.onInclude = note}));
    } catch (const InputError&) {
        return reflection; // compiling reports the mistake, and the includes up to it are known
    }
    return reflection;
}

} // namespace

void resolveFiles(Scene& scene, Progress* progress) {
    const auto isStale = [](const Object& object) { return object.model && !object.shape && !holdsItsModel(object); };
    const bool replaces = std::ranges::any_of(scene.objects, isStale);
    auto before = replaces ? modelMaterials(scene) : std::map<std::string, ModelMaterial>{};
    for (Object& object : scene.objects) loadObject(scene, object, progress);
    replaces ? rebindObjects(scene, std::move(before)) : bindObjects(scene);
    loadPaneModels(scene, progress);
    loadReflections(scene, progress);
    loadImages(scene, progress);
    loadSkies(scene, progress);
}

void loadObject(Scene& scene, Object& object, Progress* progress) {
    if (object.file.empty() || object.shape || holdsItsModel(object)) return;
    object.model = heldModel(scene, object);
    if (!object.model) object.model = std::make_shared<const Model>(loadModel(object.file, progress, object.importer));
}

void loadPaneModels(Scene& scene, Progress* progress) {
    std::set<const Model*> used;
    for (const Pane& pane : scene.panes) {
        for (Object& object : paneObjects(scene, pane)) {
            if (object.file.empty() || object.shape || holdsItsModel(object)) continue;
            loadObject(scene, object, progress);
            used.insert(object.model.get());
            if (std::ranges::count(scene.paneModels, object.model) == 0) scene.paneModels.push_back(object.model);
        }
    }
    std::erase_if(scene.paneModels, [&](const auto& model) { return !used.contains(model.get()); });
}

std::vector<Path> reflectionFiles(const Scene& scene) {
    std::vector<Path> files = paneFiles(scene, FileKind::Reflection);
    files.push_back(scene.render.reflectionFile);
    std::erase(files, Path{});
    return files;
}

void loadReflections(Scene& scene, const Progress* progress) {
    const std::vector<Path> files = reflectionFiles(scene);
    std::erase_if(scene.reflections, [&](const auto& entry) { return std::ranges::count(files, entry.first) == 0; });
    for (const Path& file : files) {
        if (!scene.reflections.contains(file))
            scene.reflections[file] = std::make_shared<const CustomReflection>(readReflection(file, progress));
    }
}

void loadImages(Scene& scene, const Progress* progress) {
    std::vector<Path> files = paneFiles(scene, FileKind::Image);
    for (const auto& [name, material] : scene.materials) {
        for (const auto role : mapRoles) {
            if (const auto& file = (material.maps.*role).file; file && !file->empty()) files.push_back(*file);
        }
    }
    for (const Path& file : files) {
        if (scene.images.contains(file)) continue;
        announceFile(progress, file);
        scene.images.emplace(file,
                             std::make_shared<const Texture>(decodeText(file.filename().string()), readImage(file)));
    }
    const std::set<Path> used{files.begin(), files.end()};
    std::erase_if(scene.images, [&](const auto& entry) { return !used.contains(entry.first); });
}

void loadSkies(Scene& scene, const Progress* progress) {
    std::vector<Path> files = paneFiles(scene, FileKind::Sky);
    if (isSkyFile(scene.environment.map)) files.push_back(scene.environment.map);
    for (const Path& file : files) {
        if (scene.skies.contains(file)) continue;
        announceFile(progress, file);
        scene.skies.emplace(file, std::make_shared<const Sky>(readSky(file)));
    }
    std::erase_if(scene.skies, [&](const auto& entry) { return std::ranges::count(files, entry.first) == 0; });
}

std::vector<std::string> resolveScene(Scene& scene) {
    const std::vector<std::string> before = warningsOf(scene);
    const std::set<std::string> known{before.begin(), before.end()};
    resolveFiles(scene, nullptr);
    std::vector<std::string> warnings = warningsOf(scene);
    std::erase_if(warnings, [&](const std::string& warning) { return known.contains(warning); });
    return warnings;
}

LoadedScene loadScene(const Path& input, Progress* progress, Object::Importer importer) {
    const Path path = inputFile(input);
    LoadedScene loaded;
    if (extensionOf(path) == ".toml") {
        announceFile(progress, path);
        loaded.scene = parseScene(readText(path), path, progress);
    } else {
        loaded.scene.objects.push_back({.file = path, .importer = importer});
        if (path.empty()) fail("no file is named");
        resolveFiles(loaded.scene, progress);
    }
    loaded.warnings = warningsOf(loaded.scene);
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
    for (const auto& model : scene.paneModels) files.insert(files.end(), model->files.begin(), model->files.end());
    for (const auto& image : scene.images) files.push_back(image.first);
    for (const auto& sky : scene.skies) files.push_back(sky.first);
    for (const auto& [file, reflection] : scene.reflections) {
        files.push_back(file);
        files.insert(files.end(), reflection->includes.begin(), reflection->includes.end());
    }
    return files;
}

Scene reloadFiles(const Scene& scene, std::span<const Path> changed, Progress* progress) {
    Scene fresh = scene;
    const auto hasChanged = [&](const std::shared_ptr<const Model>& model) {
        return std::ranges::find_first_of(model->files, changed) != model->files.end();
    };
    for (Object& object : fresh.objects) {
        if (hasChanged(object.model)) object.model.reset();
    }
    std::erase_if(fresh.paneModels, hasChanged);
    std::erase_if(fresh.reflections, [&](const auto& entry) {
        return std::ranges::find_first_of(entry.second->includes, changed) != entry.second->includes.end();
    });
    for (const Path& file : changed) {
        fresh.reflections.erase(file);
        fresh.images.erase(file);
        fresh.skies.erase(file);
    }
    resolveFiles(fresh, progress);
    Scene reloaded = scene;
    adoptFiles(reloaded, fresh);
    return reloaded;
}

void adoptFiles(Scene& scene, const Scene& fresh) {
    const std::map<std::string, ModelMaterial> before = modelMaterials(scene);
    for (Object& object : scene.objects) {
        if (auto model = heldModel(fresh, object)) object.model = std::move(model);
    }
    for (auto& model : scene.paneModels) {
        if (auto twin = heldModel(fresh, {.file = model->files.front(), .importer = model->importer}))
            model = std::move(twin);
    }
    const auto adopt = [](auto& ours, const auto& theirs) {
        for (auto& [file, content] : ours) {
            if (theirs.contains(file)) content = theirs.at(file);
        }
    };
    adopt(scene.images, fresh.images);
    adopt(scene.reflections, fresh.reflections);
    adopt(scene.skies, fresh.skies);
    rebindObjects(scene, before);
    for (const auto& [name, now] : modelMaterials(scene)) {
        if (!before.contains(name)) scene.materials.at(name) = now.values;
    }
}

} // namespace shadelab
