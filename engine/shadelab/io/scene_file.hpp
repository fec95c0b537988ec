#pragma once

#include <shadelab/core/api.hpp>
#include <shadelab/core/error.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

struct LoadedScene {
    Scene scene;
    std::vector<std::string> warnings;
};

/// Opens a scene file, `lesson:NAME`, or a model, which gets the default lights and a camera that frames it.
/// Throws InputError.
SHADELAB_API LoadedScene loadScene(const std::filesystem::path& input);

/// Reads the files that the scene names and does not hold yet, builds its shapes, and adds their materials.
/// Call it after adding an object or changing its `file`, `shape` or `segments`. Returns the warnings.
SHADELAB_API std::vector<std::string> resolveScene(Scene& scene);

/// Writes a scene file, with paths relative to it. The file is written completely or not at all. If it replaces an
/// existing file, that file's comments are kept.
SHADELAB_API void saveScene(const std::filesystem::path& path, const Scene& scene);

} // namespace shadelab
