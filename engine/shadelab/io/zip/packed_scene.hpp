#pragma once

// Opens zips: as the input itself, and on the way to a file that is named as `crate.zip/crate.obj`.

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/scene/scene.hpp>

#include <functional>
#include <map>

namespace shadelab {

/// The name of the scene file in a zip that `export` writes.
inline constexpr std::string_view packedSceneName = "scene.toml";

/// Whether the path is a file with the extension `.zip`, or leads through one.
bool leadsToZip(const Path& path);

/// Opens such an input: the file that the path names within the zip, or else the zip's only scene, or else its only
/// model. `load` reads a scene file or a model. It is given the zip itself if that may be a model in its own right.
Scene loadFromZip(const Path& input, const Progress* progress, const std::function<Scene(const Path&)>& load);

/// Finds the files that one scene file names. It unpacks each zip only once, however many names lead through it.
class SceneFileFinder {
public:
    SceneFileFinder(Path folder, const Progress* progress) : folder_{std::move(folder)}, progress_{progress} {}

    /// The file that the name leads to, or where it was expected if it is missing.
    Path locate(const Path& name);

private:
    Path unpack(const Path& zipFile);

    Path folder_;
    const Progress* progress_;
    std::map<Path, Path> unpackedFolders_;
};

} // namespace shadelab
