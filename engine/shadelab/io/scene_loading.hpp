#pragma once

// Loading as the program needs it, beyond what the library promises in scene_file.hpp.

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/io/asset_store.hpp>
#include <shadelab/io/scene_file.hpp>

namespace shadelab {

inline constexpr int sceneFormatVersion = 1;

/// `importer` applies only if the input is a model.
LoadedScene loadScene(const Path& input, Progress* progress, Object::Importer importer = {});

/// Reads the text of a scene file as if it were at `path`.
Scene parseScene(std::string_view text, const Path& path, Progress* progress = nullptr);

/// The text of a scene file to be kept in `folder`.
std::string formatScene(const Scene& scene, const Path& folder);

/// The text of a scene file in which each file has the name that `rename` gives it.
std::string formatScene(const Scene& scene, const std::function<void(FileKind, Path&)>& rename);

/// `resolveScene` with progress reports, and without the warnings. It reads no file that the scene or `assets` holds.
void resolveFiles(Scene& scene, Progress* progress, AssetStore assets = {});

/// The scene with every asset that came from the changed files read again. Edits to materials are kept. Files
/// that were unpacked from a zip are not read again, because only the zip says what they hold.
Scene reloadFiles(const Scene& scene, std::span<const Path> changed, Progress* progress);

/// Replaces a scene's assets by those that `fresh` holds for the same files. Edits to materials are kept.
void adoptFiles(Scene& scene, const Scene& fresh);

} // namespace shadelab
