#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/model.hpp>

#include <algorithm>

namespace shadelab {
namespace {

[[noreturn]] void failAsInput(const Path& output) {
    fail("{}: writing this would replace one of the inputs; choose another name", output.string());
}

} // namespace

void requireWritablePath(const Path& output) {
    refuseUnpackedCopy(output);
    std::error_code error;
    const Path folder = output.parent_path();
    if (leadsToZip(folder)) fail("{}: cannot write: a zip is never changed; export a new one", output.string());
    if (std::filesystem::is_directory(output, error)) fail("{}: cannot write: this is a folder", output.string());
    if (!folder.empty() && !isEmbedded(output) && !std::filesystem::is_directory(folder, error))
        fail("{}: cannot write: the folder {} does not exist", output.string(), folder.string());
}

bool isAmong(const Path& file, std::span<const Path> files) {
    return isFile(file) && std::ranges::any_of(files, [&](const Path& other) { return isSameFile(file, other); });
}

bool isSceneInput(const Path& file, const Scene& scene) {
    if (!isFile(file)) return false;
    const std::string fileName = lowerCase(decodeText(file.filename().string()));
    const auto resolvesToFile = [&](const FileReference& reference) {
        return lowerCase(reference.name).ends_with(fileName) &&
               isSameFile(file, findFile(reference.folder, reference.name).value_or(""));
    };
    const auto referencesFile = [&](const Object& object) {
        return std::ranges::any_of(object.model->references, resolvesToFile);
    };
    std::vector<Path> files = filesOf(scene);
    for (Path& read : files) read = zipOf(read).value_or(read);
    return isAmong(file, files) || isUnpackedCopy(file) || std::ranges::any_of(scene.objects, referencesFile);
}

void refuseToReplace(const Path& output, std::span<const Path> inputs) {
    if (isAmong(output, inputs)) failAsInput(output);
}

void refuseToReplace(const Path& output, const Scene& scene) {
    if (isSceneInput(output, scene)) failAsInput(output);
}

} // namespace shadelab
