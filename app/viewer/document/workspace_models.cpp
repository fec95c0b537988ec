// Models that join or leave the open scene.

#include "viewer/document/workspace.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/packed_scene.hpp>

#include <utility>

namespace shadelab::viewer {
namespace {

/// The scene's own spelling of the path if it has that file already, so that the two objects share one model.
Path asSceneNamesIt(const Scene& scene, const Path& file) {
    for (const Object& object : scene.objects) {
        std::error_code error;
        if (object.file.filename() == file.filename() && std::filesystem::equivalent(object.file, file, error))
            return object.file;
    }
    return file;
}

} // namespace

void Workspace::loadObject(const Path& file, std::function<void(const Object&)> use) {
    const auto read = [path = asSceneNamesIt(scene, file), assets = AssetStore{scene}](Progress* progress) {
        const auto readModel = [&](const Path& model) {
            if (extensionOf(model) == ".toml")
                fail("{}: this is a scene, not a model. File > Open opens it", model.string());
            Scene holder{.objects = {{.file = model}}};
            resolveFiles(holder, progress, assets);
            return holder;
        };
        return leadsToZip(path) ? loadFromZip(path, progress, readModel) : readModel(path);
    };
    startLoading({.kind = LoadKind::Model, .name = file, .useObject = std::move(use)}, read);
}

bool Workspace::followModels() {
    if (std::exchange(followedRevision_, history.revision()) != history.revision())
        startReloading(models_.follow(scene), false);
    auto findings = models_.takeFindings();
    if (!findings || *findings == meshFindings) return false;
    meshFindings = std::move(*findings);
    return true;
}

} // namespace shadelab::viewer
