#include <shadelab/core/fail.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/toml_comments.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/named_files.hpp>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

Scene readSceneOrModel(const Path& path, Progress* progress, Object::Importer importer) {
    if (path.empty()) fail("no file is named");
    if (extensionOf(path) == ".toml") {
        announceFile(progress, path);
        return parseScene(readText(path), path, progress);
    }
    Scene scene;
    scene.objects.push_back({.file = path, .importer = importer});
    resolveFiles(scene, progress);
    return scene;
}

} // namespace

void resolveFiles(Scene& scene, Progress* progress, AssetStore assets) {
    assets.add(scene);
    const auto isStale = [](const Object& object) { return object.model && !object.shape && !isModelUpToDate(object); };
    const bool replacesModels = std::ranges::any_of(scene.objects, isStale);
    auto oldMaterials = replacesModels ? modelMaterials(scene) : std::map<std::string, ModelMaterial>{};
    for (Object& object : scene.objects) assets.loadInto(object, progress);
    if (replacesModels) {
        rebindObjects(scene, std::move(oldMaterials));
    } else {
        bindObjects(scene);
    }
    for (const FileKind kind : allFileKinds) assets.loadInto(scene, kind, progress);
}

std::vector<std::string> resolveScene(Scene& scene) {
    const std::vector<std::string> before = warningsOf(scene);
    const std::set<std::string> known{before.begin(), before.end()};
    resolveFiles(scene, nullptr);
    std::vector<std::string> warnings = warningsOf(scene);
    std::erase_if(warnings, [&](const std::string& warning) { return known.contains(warning); });
    return warnings;
}

LoadedScene loadScene(const Path& input, Progress* progress, Object::Importer importer) try {
    const Path path = inputFile(input);
    const auto read = [&](const Path& file) { return readSceneOrModel(file, progress, importer); };
    LoadedScene loaded;
    loaded.scene = leadsToZip(path) ? loadFromZip(path, progress, read) : read(path);
    loaded.warnings = warningsOf(loaded.scene);
    std::ranges::transform(loaded.warnings, loaded.warnings.begin(), withZipNames);
    return loaded;
} catch (const InputError& error) {
    throw InputError{withZipNames(error.what())};
}

LoadedScene loadScene(const Path& input) {
    return loadScene(input, nullptr);
}

void saveScene(const Path& path, const Scene& scene) {
    refuseUnpackedCopy(path);
    checkScene(scene); // a scene that could not be loaded again must not overwrite a valid file
    const std::string text = formatScene(scene, path.parent_path());
    writeFile(path, isFile(path) ? withCommentsOf(readText(path), text) : text);
}

Scene reloadFiles(const Scene& scene, std::span<const Path> changed, Progress* progress) {
    AssetStore assets{scene};
    std::vector<Path> outdated{changed.begin(), changed.end()};
    std::erase_if(outdated, isUnpackedCopy);
    assets.invalidate(outdated);
    // Loading drops any asset that the scene no longer names, but the viewer may need it again. So the files are loaded
    // into a copy of the scene.
    Scene fresh = scene;
    for (Object& object : fresh.objects) {
        if (!object.shape && !object.file.empty()) object.model.reset();
        assets.loadInto(object, progress);
    }
    for (const FileKind kind : allFileKinds) assets.loadInto(fresh, kind, progress);
    Scene reloaded = scene;
    adoptFiles(reloaded, fresh);
    return reloaded;
}

void adoptFiles(Scene& scene, const Scene& fresh) {
    const std::map<std::string, ModelMaterial> before = modelMaterials(scene);
    AssetStore{fresh}.refresh(scene);
    rebindObjects(scene, before);
    for (const auto& [name, now] : modelMaterials(scene)) {
        if (!before.contains(name)) scene.materials.at(name) = now.values;
    }
}

} // namespace shadelab
