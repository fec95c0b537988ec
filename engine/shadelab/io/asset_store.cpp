#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/io/asset_store.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/io/reflection_file.hpp>
#include <shadelab/io/sky_file.hpp>
#include <shadelab/io/texture_source.hpp>
#include <shadelab/program/shader_program.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/named_files.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>
#include <stdexcept>
#include <tuple>

namespace shadelab {
namespace {

CustomReflection readReflection(const Path& file, const Progress* progress) {
    CustomReflection reflection = parseReflection(file, readText(file));
    const auto note = [&](const Path& include) {
        announceFile(progress, include);
        if (!isEmbedded(include)) reflection.includes.push_back(include);
    };
    try {
        static_cast<void>(glsl::preprocess({file, reflection.glsl}, {.onInclude = note}));
    } catch (const InputError&) {
        return reflection; // compiling will report the mistake, and the includes before it are known
    }
    return reflection;
}

std::shared_ptr<const Texture> readTexture(const Path& file) {
    const std::string bytes = readFile(file);
    Image image = at(file.string(), [&] { return decodeImage(bytes); });
    return std::make_shared<const Texture>(decodeText(file.filename().string()), std::move(image),
                                           textureSource(file, bytes));
}

Asset readAsset(const AssetId& id, Progress* progress) {
    const Path& file = id.file;
    if (id.kind != FileKind::Model) announceFile(progress, file); // a model's reader announces all of its files
    switch (id.kind) {
    case FileKind::Model: return std::make_shared<const Model>(loadModel(file, progress, id.importer));
    case FileKind::Image: return readTexture(file);
    case FileKind::Sky: return std::make_shared<const Sky>(readSky(file));
    case FileKind::Reflection: return std::make_shared<const CustomReflection>(readReflection(file, progress));
    case FileKind::Shader:
        return std::make_shared<const ShaderProgram>(
            readProgram({file, id.fragmentShader}, [&](const Path& read) { announceFile(progress, read); }));
    }
    throw std::logic_error{"a kind of file has no reader"};
}

std::vector<Path> dependenciesOf(const AssetId& id, const Asset& asset) {
    if (const auto* model = std::get_if<std::shared_ptr<const Model>>(&asset)) return (*model)->files;
    if (const auto* program = std::get_if<std::shared_ptr<const ShaderProgram>>(&asset)) return (*program)->files;
    std::vector<Path> files{id.file};
    if (const auto* reflection = std::get_if<std::shared_ptr<const CustomReflection>>(&asset))
        files.insert(files.end(), (*reflection)->includes.begin(), (*reflection)->includes.end());
    return files;
}

/// Calls `visit` with the id and the pointer of each asset that a scene holds. `SceneType` is `Scene` or `const Scene`.
template <class SceneType, class Visit>
void visitAssets(SceneType& scene, const Visit& visit) {
    const auto visitModel = [&](auto& model) {
        if (!model || model->files.empty()) return; // a shape has no file
        visit(AssetId{.kind = FileKind::Model, .file = model->files.front(), .importer = model->importer}, model);
    };
    for (auto& object : scene.objects) visitModel(object.model);
    for (auto& model : scene.paneModels) visitModel(model);
    for (auto& [file, image] : scene.images) visit(AssetId{.kind = FileKind::Image, .file = file}, image);
    for (auto& [file, sky] : scene.skies) visit(AssetId{.kind = FileKind::Sky, .file = file}, sky);
    for (auto& [file, reflection] : scene.reflections)
        visit(AssetId{.kind = FileKind::Reflection, .file = file}, reflection);
    for (auto& [files, program] : scene.programs)
        visit(AssetId{.kind = FileKind::Shader, .file = files.first, .fragmentShader = files.second}, program);
}

bool namesModel(const Object& object) {
    return !object.file.empty() && !object.shape;
}

AssetId modelIdOf(const Object& object) {
    return {.kind = FileKind::Model, .file = object.file, .importer = object.importer};
}

bool needsModel(const Object& object) {
    return namesModel(object) && !isModelUpToDate(object);
}

} // namespace

bool AssetId::operator<(const AssetId& other) const {
    return std::tie(kind, importer, file, fragmentShader) <
           std::tie(other.kind, other.importer, other.file, other.fragmentShader);
}

void AssetStore::add(const Scene& scene) {
    visitAssets(scene, [&](const AssetId& id, const auto& asset) { assets_.try_emplace(id, asset); });
}

const Asset& AssetStore::load(const AssetId& id, Progress* progress) {
    const auto found = assets_.find(id);
    if (found != assets_.end()) return found->second;
    return assets_.emplace(id, readAsset(id, progress)).first->second;
}

void AssetStore::loadInto(Object& object, Progress* progress) {
    if (!needsModel(object)) return;
    object.model = std::get<std::shared_ptr<const Model>>(load(modelIdOf(object), progress));
}

template <class Content>
std::map<Path, std::shared_ptr<const Content>> AssetStore::loadNamed(const Scene& scene, FileKind kind,
                                                                     Progress* progress) {
    std::map<Path, std::shared_ptr<const Content>> named;
    for (const Path& file : namedFiles(scene, kind))
        named[file] = std::get<std::shared_ptr<const Content>>(load({.kind = kind, .file = file}, progress));
    return named;
}

std::vector<std::shared_ptr<const Model>> AssetStore::loadPaneModels(const Scene& scene, Progress* progress) {
    std::vector<std::shared_ptr<const Model>> models;
    for (const Pane& pane : scene.panes) {
        for (Object& object : paneObjects(scene, pane)) {
            if (!needsModel(object)) continue;
            loadInto(object, progress);
            if (std::ranges::count(models, object.model) == 0) models.push_back(object.model);
        }
    }
    return models;
}

void AssetStore::loadPrograms(Scene& scene, Progress* progress) {
    decltype(scene.programs) named;
    for (const auto& [vertex, fragment] : namedPrograms(scene)) {
        const AssetId id{.kind = FileKind::Shader, .file = vertex, .fragmentShader = fragment};
        named[{vertex, fragment}] = std::get<std::shared_ptr<const ShaderProgram>>(load(id, progress));
    }
    scene.programs = std::move(named);
}

void AssetStore::loadInto(Scene& scene, FileKind kind, Progress* progress) {
    switch (kind) {
    case FileKind::Model: scene.paneModels = loadPaneModels(scene, progress); break;
    case FileKind::Image: scene.images = loadNamed<Texture>(scene, kind, progress); break;
    case FileKind::Sky: scene.skies = loadNamed<Sky>(scene, kind, progress); break;
    case FileKind::Reflection: scene.reflections = loadNamed<CustomReflection>(scene, kind, progress); break;
    case FileKind::Shader: loadPrograms(scene, progress); break;
    }
}

void AssetStore::invalidate(std::span<const Path> changed) {
    std::erase_if(assets_, [&](const auto& entry) {
        const std::vector<Path> files = dependenciesOf(entry.first, entry.second);
        return std::ranges::find_first_of(files, changed) != files.end();
    });
}

void AssetStore::refresh(Scene& scene) const {
    visitAssets(scene, [&]<class Pointer>(const AssetId& id, Pointer& asset) {
        const auto found = assets_.find(id);
        if (found != assets_.end()) asset = std::get<Pointer>(found->second);
    });
    // An edited object may name another model than the one that it holds.
    for (Object& object : scene.objects) {
        const auto found = namesModel(object) ? assets_.find(modelIdOf(object)) : assets_.end();
        if (found != assets_.end()) object.model = std::get<std::shared_ptr<const Model>>(found->second);
    }
}

std::vector<Path> filesOf(const Scene& scene) {
    std::vector<Path> files;
    visitAssets(scene, [&](const AssetId& id, const auto& asset) {
        const std::vector<Path> own = dependenciesOf(id, asset);
        files.insert(files.end(), own.begin(), own.end());
    });
    return files;
}

} // namespace shadelab
