#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/wavefront/new_mtl.hpp>
#include <shadelab/io/wavefront/statement.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/model.hpp>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

/// The file's bytes, ready for UTF-8 lines to be added. A file in UTF-16 or with a byte order mark is converted to
/// plain UTF-8, and a missing file is empty.
std::string readForEditing(const Path& file) {
    std::string bytes = isFile(file) ? readFile(file) : "";
    const bool needsDecoding = bytes.starts_with("\xEF\xBB\xBF") || bytes.substr(0, 4).find('\0') != std::string::npos;
    return needsDecoding ? decodeText(std::move(bytes)) : bytes;
}

void addFilesOf(const Object& object, const Scene& scene, std::vector<std::pair<Path, std::string>>& files) {
    const Model& model = *object.model;
    std::map<std::string, Material> edited;
    for (std::size_t i = 0; i < model.materials.size(); ++i) {
        const ModelMaterial& original = model.materials[i];
        const Material& current = scene.materials.at(object.materialNames.at(i));
        if (original.library.empty() && mtlValues(current) != mtlValues(original.values))
            edited[original.name] = current;
    }
    if (edited.empty()) return;
    refuseUnpackedCopy(object.file);
    const auto named = std::ranges::find(model.files, ".mtl", extensionOf);
    const Path library = named != model.files.end() ? *named : Path{object.file}.replace_extension(".mtl");
    std::string lines;
    if (named == model.files.end()) {
        if (isFile(library))
            fail("{} is there already, though the model does not use it; move it away first", library.string());
        lines = fmt::format("mtllib {}\n", wavefront::quoteName(library.filename().string()));
    }
    if (edited.contains(defaultMaterial().name)) lines += fmt::format("usemtl {}\n", defaultMaterial().name);
    auto libraryFile =
        std::ranges::find(files, library, &std::pair<Path, std::string>::first); // two models may share it
    if (libraryFile == files.end()) libraryFile = files.emplace(libraryFile, library, readForEditing(library));
    libraryFile->second += (libraryFile->second.empty() ? "" : "\n") + mtlOf(edited);
    if (lines.empty()) return;
    std::string obj = readForEditing(object.file);
    constexpr std::string_view noMaterial = "usemtl (null)"; // what Blender writes for no material
    for (std::size_t i = obj.find(noMaterial); i != std::string::npos && edited.contains(defaultMaterial().name);
         i = obj.find(noMaterial, i))
        obj.replace(i, noMaterial.size(), "usemtl " + defaultMaterial().name);
    files.emplace_back(object.file, lines + obj);
}

} // namespace

std::string mtlOf(const std::map<std::string, Material>& materials) {
    std::string text;
    for (const auto& [name, material] : materials) {
        text += fmt::format("{}newmtl {}\n{}\nillum 2\n", text.empty() ? "" : "\n", wavefront::quoteName(name),
                            wavefront::asWrittenMark);
        for (const auto& [keyword, value] : mtlValues(material)) text += fmt::format("{} {}\n", keyword, value);
    }
    return text;
}

std::vector<std::pair<Path, std::string>> filesForNewMaterials(const Scene& scene) {
    std::vector<std::pair<Path, std::string>> files;
    std::set<const Model*> seen;
    for (const Object& object : scene.objects) {
        const bool isEditableObj =
            extensionOf(object.file) == ".obj" && !isEmbedded(object.file) && object.importer == Object::Importer::Auto;
        if (isEditableObj && object.material.empty() && seen.insert(object.model.get()).second)
            addFilesOf(object, scene, files);
    }
    return files;
}

} // namespace shadelab
