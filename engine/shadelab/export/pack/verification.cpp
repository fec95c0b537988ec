#include <shadelab/export/pack/verification.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/named_files.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>
#include <set>

namespace shadelab::pack {
namespace {

/// Two loads of one image give two `Texture`s, so they are compared by their digests.
bool isSameMaterial(const ModelMaterial& original, const ModelMaterial& packed) {
    const Material& a = original.values;
    Material b = packed.values;
    const auto unify = [](const TextureMap& ours, TextureMap& theirs) {
        if (ours.texture && theirs.texture && ours.texture->digest == theirs.texture->digest)
            theirs.texture = ours.texture;
    };
    for (const auto role : mapRoles) unify(a.maps.*role, b.maps.*role);
    if (a.authoredDiffuse && b.authoredDiffuse) unify(a.authoredDiffuse->map, b.authoredDiffuse->map);
    return original.name == packed.name && a == b;
}

std::vector<const Model*> modelsOf(const Scene& scene) {
    std::vector<const Model*> models;
    models.reserve(scene.objects.size() + scene.paneModels.size());
    for (const Object& object : scene.objects) models.push_back(object.model.get());
    for (const auto& model : scene.paneModels) models.push_back(model.get());
    return models;
}

void compareModels(const Scene& scene, const Scene& opened, std::set<std::string>& differing) {
    const std::vector<const Model*> packed = modelsOf(opened);
    std::set<const Model*> seen;
    for (const Model* model : modelsOf(scene)) {
        if (model == nullptr || model->files.empty() || !seen.insert(model).second) continue;
        const auto isSame = [&](const Model* other) {
            return triangleCount(*other) == triangleCount(*model) &&
                   std::ranges::equal(model->materials, other->materials, isSameMaterial);
        };
        if (std::ranges::none_of(packed, isSame)) differing.insert(model->files.front().string());
    }
}

void compareImages(const Scene& scene, const Scene& opened, std::set<std::string>& differing) {
    std::set<std::size_t> digests;
    for (const auto& [file, image] : opened.images) digests.insert(image->digest);
    for (const Path& file : namedFiles(scene, FileKind::Image)) {
        const auto image = scene.images.find(file);
        if (image != scene.images.end() && !digests.contains(image->second->digest)) differing.insert(file.string());
    }
}

} // namespace

std::vector<std::string> differencesWhenOpened(const Scene& scene, std::string_view archive, const Path& zipFile) {
    Scene opened;
    withTrialCopy(zipFile, zip::readDirectory(archive),
                  [&](const Path& folder) { opened = loadScene(folder / packedSceneName, nullptr).scene; });
    std::set<std::string> differing;
    compareModels(scene, opened, differing);
    compareImages(scene, opened, differing);
    std::vector<std::string> warnings;
    warnings.reserve(differing.size());
    for (const std::string& file : differing)
        warnings.push_back(file + " looks different in the zip, because a file has changed or could not be packed");
    return warnings;
}

} // namespace shadelab::pack
