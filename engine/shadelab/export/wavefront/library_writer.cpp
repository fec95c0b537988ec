#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/wavefront/library_writer.hpp>
#include <shadelab/export/wavefront/material_export.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/ranges.h>

namespace shadelab {
namespace {

std::vector<std::string> editedKeys(Material edited, Material original) {
    const Fields originalFields = fieldsOf(original);
    std::vector<std::string> keys;
    for (const Field& field : fieldsOf(edited)) {
        if (field.get() != fieldNamed(originalFields, field.name).get()) keys.push_back(field.name);
    }
    return keys;
}

/// The material with the edits that `editMtl` saves.
Material withMtlValuesOf(Material material, const Material& edited) {
    material.ka = edited.ka;
    material.kd = edited.kd;
    material.ks = edited.ks;
    material.ke = edited.ke;
    material.shininess = edited.shininess;
    material.opacity = edited.opacity;
    return material;
}

/// Edits the materials that the library defines, and appends those that no library does. The file may also hold
/// comments, statements that are not drawn, and the materials of other models, which all stay.
ExportedFiles editOwnLibrary(const Scene& scene, const Path& path) {
    const std::string before = readFile(path);
    wavefront::MaterialLibrary defined;
    std::vector<std::string> warnings;
    defined.read(path, decodeText(before), warnings);
    warnings.clear(); // loading has reported them

    const std::map<std::string, ModelMaterial> originals = modelMaterials(scene);
    wavefront::MaterialExport additions{scene, path, wavefront::TextureFiles::Originals::NamedInPlace};
    std::map<std::string, Material> edits;
    for (const auto& [name, material] : scene.materials) {
        const auto original = originals.find(name);
        const bool isOfModel = original != originals.end();
        Material saved = isOfModel ? original->second.values : Material{};
        if (isOfModel && isSameFile(original->second.library, path)) {
            if (mtlValues(material) != mtlValues(saved)) edits[original->second.name] = material;
            saved = withMtlValuesOf(saved, material);
        } else if (defined.find(name) == nullptr &&
                   (!isOfModel || (original->second.library.empty() && name != defaultMaterial().name))) {
            additions.use(name);
            continue;
        }
        if (const std::vector<std::string> lost = editedKeys(material, saved); !lost.empty())
            warnings.push_back(fmt::format("{}: material '{}' loses its edited {}: in a model's own MTL file, only the "
                                           "colours, shininess and opacity of that file's materials are changed",
                                           path.string(), excerpt(name), fmt::join(lost, ", ")));
    }
    ExportedFiles exported = additions.finish();
    std::string& text = exported.files.back().second;
    const std::string edited = at(path.string(), [&] { return editMtl(before, edits); });
    text = text.empty() ? edited : decodeText(edited) + "\n" + text;
    exported.warnings.insert(exported.warnings.end(), warnings.begin(), warnings.end());
    return exported;
}

} // namespace

bool isOwnLibrary(const Scene& scene, const Path& path) {
    if (extensionOf(path) != ".mtl" || scene.objects.size() != 1) return false;
    const Object& object = scene.objects[0];
    return extensionOf(object.file) == ".obj" && object.importer == Object::Importer::Auto && object.model &&
           isAmong(path, std::span{object.model->files}.subspan(1));
}

ExportedFiles encodeMtl(const Scene& scene, const Path& path, const ExportOptions& /*options*/) {
    if (isOwnLibrary(scene, path)) return editOwnLibrary(scene, path);
    if (scene.materials.empty()) fail("{}: the scene has no materials to write", path.string());
    wavefront::MaterialExport materials{scene, path, wavefront::TextureFiles::Originals::NamedInPlace};
    for (const auto& [name, material] : scene.materials) materials.use(name);
    return materials.finish();
}

} // namespace shadelab
