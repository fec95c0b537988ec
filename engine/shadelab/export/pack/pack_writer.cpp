#include <shadelab/core/fail.hpp>
#include <shadelab/export/pack/gathering.hpp>
#include <shadelab/export/pack/pack_writer.hpp>
#include <shadelab/export/pack/verification.hpp>
#include <shadelab/io/file_names.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>

#include <cstdlib>

namespace shadelab {
namespace {

std::string packedSceneText(const Scene& scene, const std::map<Path, std::string>& paths) {
    return formatScene(scene, [&](FileKind, Path& file) {
        if (isEmbedded(file)) return;
        const auto packed = paths.find(file);
        file = packed != paths.end() ? packed->second : portableFileName(file.filename().string());
    });
}

/// The names that we write never have it, but an FBX file, for one, records where it was saved.
void warnOfHomeFolder(const zip::Files& archive, std::vector<std::string>& warnings) {
    for (const char* variable : {"HOME", "USERPROFILE"}) {
        const char* value = std::getenv(variable); // NOLINT(concurrency-mt-unsafe): shadelab sets no variable
        if (value == nullptr || !Path{value}.has_relative_path()) continue;
        const std::string home = (Path{value} / "").string();
        for (const auto& [name, bytes] : archive) {
            if (bytes.find(home) != std::string::npos)
                warnings.push_back(fmt::format("{} has the path of your home folder written in it", name));
        }
        return;
    }
}

void verifyPackedScene(const Scene& scene, std::string_view archive, const Path& path,
                       std::vector<std::string>& warnings) try {
    for (std::string& warning : pack::differencesWhenOpened(scene, archive, path))
        warnings.push_back(std::move(warning));
} catch (const InputError& error) {
    fail("the packed scene would not open: {}{}", error.what(), warnings.empty() ? "" : "\n" + warnings.front());
} catch (const MachineError& error) {
    warnings.push_back(fmt::format("the packed scene could not be tried: {}", error.what()));
}

} // namespace

ExportedFiles encodePackedScene(const Scene& scene, const Path& path, const ExportOptions& /*options*/) {
    checkScene(scene);
    ExportedFiles exported;
    at(path.string(), [&] {
        pack::GatheredFiles gathered = pack::gatherFiles(scene);
        gathered.archive.emplace(packedSceneName, packedSceneText(scene, gathered.paths));
        exported.warnings = std::move(gathered.warnings);
        warnOfHomeFolder(gathered.archive, exported.warnings);
        exported.files.emplace_back(path, zip::encodeZip(gathered.archive));
        gathered.archive.clear();
        verifyPackedScene(scene, exported.files[0].second, path, exported.warnings);
    });
    for (std::string& warning : exported.warnings)
        warning = fmt::format("{}: {}", path.string(), withZipNames(warning));
    return exported;
}

} // namespace shadelab
