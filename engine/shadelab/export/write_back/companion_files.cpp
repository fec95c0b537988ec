#include <shadelab/export/write_back/companion_files.hpp>

#include <fmt/format.h>

#include <set>

namespace shadelab {

ExportedFiles companionFiles(const Model& model, const Path& copy) {
    const Path oldFolder = model.files.front().parent_path();
    const Path newFolder = copy.parent_path();
    if (isSameFile(oldFolder / ".", newFolder / ".")) return {};

    std::set<Path> needed{model.files.begin() + 1, model.files.end()};
    for (const FileReference& reference : model.references) {
        const std::optional<Path> file = findFile(reference.folder, reference.name);
        if (!file) continue;
        if (isSameFile(*file, findFile(newFolder, reference.name).value_or(""))) { // as with an absolute name
            needed.erase(*file);
        } else {
            needed.insert(*file);
        }
    }

    ExportedFiles companions;
    for (const Path& file : needed) {
        if (!isFile(file)) continue;
        const Path name = isEmbedded(file) ? file.filename() : relativePath(file, oldFolder);
        const Path target = (newFolder / name).lexically_normal();
        if (isSameFile(file, target) || (isFile(target) && readFile(target) == readFile(file))) continue;
        std::error_code missing;
        if (*name.begin() == ".." || name.is_absolute()) {
            companions.warnings.push_back(
                fmt::format("{}: it will not find {}, which is outside the model's folder and is not copied",
                            copy.string(), file.string()));
        } else if (std::filesystem::exists(target, missing)) {
            companions.warnings.push_back(fmt::format("{}: it will use {}, which is there already and differs from {}",
                                                      copy.string(), target.string(), file.string()));
        } else {
            companions.files.emplace_back(target, readFile(file));
        }
    }
    return companions;
}

} // namespace shadelab
