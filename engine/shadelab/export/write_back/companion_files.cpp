#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/pack/written_names.hpp>
#include <shadelab/export/write_back/companion_files.hpp>

#include <set>

namespace shadelab {
namespace {

/// The files that the model names, but for those that a copy in `newFolder` finds where they are.
std::set<Path> filesNeededBy(const Model& model, std::string_view bytes, const Path& newFolder) {
    std::set<Path> needed{model.files.begin() + 1, model.files.end()};
    const Path& source = model.files.front();
    if (extensionOf(source) == ".gltf") { // the reader opens only the buffers that it needs
        for (const pack::WrittenName& uri : pack::writtenNames(decodeText(std::string{bytes}), pack::Syntax::Gltf))
            needed.insert(pack::resolveName(uri.name, pack::Syntax::Gltf, source, source.parent_path()).value_or(""));
    }
    for (const FileReference& reference : model.references) {
        const std::optional<Path> file = findFile(reference.folder, reference.name);
        if (!file) continue;
        if (isSameFile(*file, findFile(newFolder, reference.name).value_or(""))) { // as with an absolute name
            needed.erase(*file);
        } else {
            needed.insert(*file);
        }
    }
    return needed;
}

} // namespace

ExportedFiles companionFiles(const Model& model, std::string_view bytes, const Path& copy) {
    const Path oldFolder = model.files.front().parent_path();
    const Path newFolder = copy.parent_path();
    if (isSameFile(oldFolder / ".", newFolder / ".")) return {};

    ExportedFiles companions;
    std::set<Path> targets;
    for (const Path& file : filesNeededBy(model, bytes, newFolder)) {
        if (!isFile(file)) continue;
        const Path name = isEmbedded(file) ? file.filename() : relativePath(file, oldFolder);
        const Path target = normalPath(newFolder / name);
        if (!targets.insert(target).second) continue;
        if (isSameFile(file, target) || (isFile(target) && readFile(target) == readFile(file))) continue;
        std::error_code missing;
        if (*name.begin() == ".." || name.has_root_directory()) {
            companions.warnings.push_back(
                fmt::format("{}: it will not find {}, which is outside the model's folder and is not copied",
                            copy.string(), file.string()));
        } else if (std::filesystem::exists(target, missing)) {
            if (extensionOf(file) == ".bin")
                fail("{}: it needs {}, but a different file of that name is there already; choose another folder",
                     copy.string(), name.string());
            companions.warnings.push_back(fmt::format("{}: it will use {}, which is there already and differs from {}",
                                                      copy.string(), target.string(), file.string()));
        } else {
            companions.files.emplace_back(target, readFile(file));
        }
    }
    return companions;
}

} // namespace shadelab
