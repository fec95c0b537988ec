#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/write_back/companion_files.hpp>
#include <shadelab/export/write_back/fbx_materials.hpp>
#include <shadelab/export/write_back/gltf_materials.hpp>
#include <shadelab/export/write_back/read_back.hpp>
#include <shadelab/export/write_back/write_back.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/io/outputs.hpp>

#include <algorithm>

namespace shadelab {
namespace {

bool isWriteBackFormat(const Path& file) {
    const std::string extension = extensionOf(file);
    return extension == ".fbx" || extension == ".gltf" || extension == ".glb";
}

void requireUnchanged(const Path& source, const FileStamp& stamp) {
    if (stampOf(source) != stamp)
        fail("{}: it has changed on disk since it was read, so nothing was written; load it again first",
             source.string());
}

void checkWriteBackOutput(const Scene& scene, const Object& object, const Path& output) {
    if (extensionOf(output) != extensionOf(object.file)) {
        fail("{}: write-back keeps the format of {}, so the name must end in {}", output.string(), object.file.string(),
             extensionOf(object.file));
    }
    requireWritablePath(output);
    if (isReadOnly(output)) fail("{}: cannot write: the file is read-only; choose another name", output.string());
    if (!isSameFile(output, object.file)) refuseToReplace(output, scene);
}

/// As when a model is read, a file's signature counts for more than its name.
std::string editedModelBytes(std::string_view bytes, const Path& file, std::span<MaterialEdit> edits,
                             bool linearLighting) {
    const bool isFbx = fbx::isBinary(bytes) || (extensionOf(file) == ".fbx" && !bytes.starts_with("glTF"));
    return isFbx ? fbx::withEditedMaterials(bytes, edits, linearLighting)
                 : gltf::withEditedMaterials(bytes, edits, linearLighting);
}

/// Fills in the warnings and the materials, from the model that was read back.
void compareEditedMaterials(const Scene& scene, const Object& object, std::span<const MaterialEdit> edits,
                            WriteBack& result) {
    std::vector<std::string>& warnings = result.exported.warnings;
    for (const MaterialEdit& edit : edits) {
        for (const std::size_t index : edit.users) {
            const std::string& name = object.materialNames.at(index);
            const Material& wanted = scene.materials.at(name);
            const Material& readBack = result.model.materials[index].values;
            const auto [entry, isNew] = result.materials.try_emplace(name, readBack);
            if (!isNew) continue; // identical materials share a name

            std::set<std::string> unsaved = keysThatReadBackDifferently(wanted, readBack, scene.render);
            const std::set<std::string> edited = differingKeys(object.model->materials[index].values, wanted);
            std::erase_if(unsaved, [&](const std::string& key) { return !edited.contains(key); });
            copyKeys(wanted, unsaved, entry->second);
            for (const std::string& sentence : explainLosses(scene, object, index, edit, readBack))
                warnings.push_back(fmt::format("{}: {}", result.output.string(), sentence));
        }
    }
    if (!object.material.empty()) {
        warnings.push_back(fmt::format("{}: it keeps its own materials, although the scene draws it with material '{}'",
                                       result.output.string(), excerpt(object.material)));
    }
}

} // namespace

bool canWriteBack(const Object& object) {
    return !object.shape && object.importer == Object::Importer::Auto && isWriteBackFormat(object.file);
}

bool isReadOnly(const Path& file) {
    using std::filesystem::perms;
    std::error_code missing;
    const perms permissions = std::filesystem::status(file, missing).permissions();
    return !missing && (permissions & (perms::owner_write | perms::group_write | perms::others_write)) == perms::none;
}

bool hasMaterialEdits(const Scene& scene, const Object& object) {
    return !materialEditsOf(scene, object).empty();
}

const Object& objectToWriteBack(const Scene& scene, const Path& output) {
    std::vector<const Object*> candidates;
    for (const Object& object : scene.objects) {
        if (object.shape || !isWriteBackFormat(object.file)) continue;
        if (!canWriteBack(object))
            fail("{}: a model that Assimp has read cannot be written back", object.file.string());
        if (isSameFile(object.file, output)) return object;
        const auto isRepeat = [&](const Object* other) { return other->model == object.model; };
        if (std::ranges::none_of(candidates, isRepeat)) candidates.push_back(&object);
    }
    if (candidates.empty()) fail("--write-back needs an FBX or glTF model; for an OBJ, export to its .mtl file");
    if (candidates.size() == 1) return *candidates.front();
    std::erase_if(candidates, [&](const Object* object) { return extensionOf(object->file) != extensionOf(output); });
    if (candidates.empty())
        fail("{}: write-back keeps a model's format, and none of the scene's has this extension", output.string());
    if (candidates.size() > 1)
        fail("{}: the scene has several FBX or glTF models; name the one to replace, or open that model alone",
             output.string());
    return *candidates.front();
}

WriteBack prepareWriteBack(const Scene& scene, const Object& object, const Path& output, Progress* progress) {
    checkWriteBackOutput(scene, object, output);
    const Model& model = *object.model;
    requireUnchanged(object.file, model.stamp);
    const std::string oldBytes = readFile(object.file);
    std::vector<MaterialEdit> edits = materialEditsOf(scene, object);
    std::string bytes = edits.empty() ? oldBytes : at(object.file.string(), [&] {
        return editedModelBytes(oldBytes, object.file, edits, scene.render.srgb);
    });
    const bool isChanged = bytes != oldBytes;

    WriteBack result{.source = object.file, .output = output, .stamp = model.stamp};
    result.exported = companionFiles(model, oldBytes, output);
    // It is read as if it stood in the old file's place, where its textures are.
    result.model = isChanged ? at("nothing was written, because the result does not read back",
                                  [&] { return parseModel(bytes, object.file, progress); })
                             : model;
    at(output.string(), [&] { requireSameModel(model, result.model, edits); });
    compareEditedMaterials(scene, object, edits, result);
    if (isChanged || !isSameFile(output, object.file)) result.exported.files.emplace_back(output, std::move(bytes));
    return result;
}

void commitWriteBack(const WriteBack& prepared) {
    requireUnchanged(prepared.source, prepared.stamp);
    for (const auto& [path, bytes] : prepared.exported.files) {
        std::error_code reportedByTheWrite;
        std::filesystem::create_directories(path.parent_path(), reportedByTheWrite); // for a texture in a subfolder
    }
    writeFiles(prepared.exported.files);
}

} // namespace shadelab
