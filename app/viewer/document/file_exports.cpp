#include "viewer/document/file_exports.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/write_back/write_back.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

/// Says what was done, and as many of the warnings as a notice has room for. Each loses the file name that it starts
/// with.
Notice outcomeNotice(std::string text, const Path& output, std::span<const std::string> warnings) {
    constexpr std::size_t mostShown = 3;
    const std::string prefix = output.string() + ": ";
    for (std::size_t i = 0; i < std::min(warnings.size(), mostShown); ++i)
        text += (i == 0 ? ", but " : "; ") + warnings[i].substr(warnings[i].starts_with(prefix) ? prefix.size() : 0);
    if (warnings.size() > mostShown)
        text += fmt::format(" (and {})", counted(warnings.size() - mostShown, "more warning"));
    return {std::move(text), warnings.empty() ? Notice::Kind::Info : Notice::Kind::Warning};
}

void writeExport(Workspace& workspace, const Path& path, const ExportedFiles& exported) {
    for (const auto& [file, bytes] : exported.files) {
        if (isFile(file) && !isFile(path)) fail("this would replace {}; choose another name", file.string());
    }
    writeFiles(exported.files);
    const std::size_t others = exported.files.size() - std::min<std::size_t>(exported.files.size(), 1);
    const std::string beside = others == 0 ? "" : fmt::format(" and {} beside it", counted(others, "file"));
    workspace.notice = outcomeNotice(fmt::format("Exported {}{}", path.string(), beside), path, exported.warnings);
}

void commitWriteBacks(Workspace& workspace, const std::vector<WriteBack>& results) {
    std::vector<std::string> names;
    std::vector<std::string> warnings;
    for (const WriteBack& result : results) {
        commitWriteBack(result);
        if (isSameFile(result.output, result.source)) workspace.adoptWriteBack(result);
        if (!result.exported.files.empty()) names.push_back(result.output.string());
        warnings.insert(warnings.end(), result.exported.warnings.begin(), result.exported.warnings.end());
    }
    const std::string done =
        names.empty() ? "The file is unchanged" : fmt::format("Saved the materials to {}", fmt::join(names, " and "));
    workspace.notice = outcomeNotice(done, results.front().output, warnings);
    if (workspace.hasUnsavedEdits() && isSameFile(results.front().output, results.front().source))
        workspace.notice.text += ". Ctrl+S saves the other edits, in a scene";
}

} // namespace

Path unusedExportPath(const Path& source, std::string_view extension) {
    for (int number = 1;; ++number) {
        Path stem = Path{source}.replace_extension(".export");
        if (number > 1) stem += fmt::format("-{}", number);
        const auto named = [&](std::string_view ending) { return Path{stem} += ending; };
        // An OBJ and an MTL file of one stem belong together.
        const bool isWavefront = extension == ".obj" || extension == ".mtl";
        if (!isFile(named(extension)) && !(isWavefront && (isFile(named(".obj")) || isFile(named(".mtl")))))
            return named(extension);
    }
}

JobRequest exportJob(Workspace& workspace, const Path& path, const ExportOptions& options) {
    const auto work = [&workspace, scene = workspace.scene, path, options](JobRenderer&) -> RenderJob::Completion {
        return [&workspace, path, exported = encodeScene(scene, path, options)] {
            writeExport(workspace, path, exported);
        };
    };
    return {.title = "Exporting", .failure = "Not exported", .work = work};
}

std::vector<Path> writeBackFiles(const Scene& scene, bool editedOnly) {
    std::vector<Path> files;
    for (const Object& object : scene.objects) {
        const bool isNew = canWriteBack(object) && std::ranges::count(files, object.file) == 0;
        if (isNew && (!editedOnly || hasMaterialEdits(scene, object))) files.push_back(object.file);
    }
    return files;
}

JobRequest writeBackJob(Workspace& workspace, const std::vector<WriteBackTarget>& targets) {
    const auto work = [&workspace, scene = workspace.scene, targets](JobRenderer& renderer) -> RenderJob::Completion {
        std::vector<WriteBack> results;
        results.reserve(targets.size());
        for (const WriteBackTarget& target : targets) {
            const double done = static_cast<double>(results.size()) / static_cast<double>(targets.size());
            renderer.setProgressRange(done, done);
            const auto isTarget = [&](const Object& object) {
                return canWriteBack(object) && object.file == target.model;
            };
            results.push_back(prepareWriteBack(scene, *std::ranges::find_if(scene.objects, isTarget), target.output));
        }
        return [&workspace, prepared = std::move(results)] { commitWriteBacks(workspace, prepared); };
    };
    return {.title = "Saving the materials", .failure = "Not saved", .work = work};
}

} // namespace shadelab::viewer
