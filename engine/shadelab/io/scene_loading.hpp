#pragma once

// Loading as the program needs it, beyond what the library promises in scene_file.hpp.

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/io/scene_file.hpp>

namespace shadelab {

inline constexpr int sceneFormatVersion = 1;

/// The importer is for an input that is a model.
LoadedScene loadScene(const Path& input, Progress* progress, Object::Importer importer = {});

/// Reads the text of a scene file that is, or stands for one, at `path`.
Scene parseScene(std::string_view text, const Path& path, Progress* progress = nullptr);

/// The text of a scene file to be kept in `folder`.
std::string formatScene(const Scene& scene, const Path& folder);

/// Gives one object its model, shared with another object of the same file if there is one.
void loadObject(Scene& scene, Object& object, Progress* progress);

void loadPaneModels(Scene& scene, Progress* progress);
void loadReflections(Scene& scene, const Progress* progress);
void loadImages(Scene& scene, const Progress* progress);
void loadSkies(Scene& scene, const Progress* progress);

/// `resolveScene` with a watcher, and without the warnings.
void resolveFiles(Scene& scene, Progress* progress);

/// The custom reflections that the scene and its panes name.
std::vector<Path> reflectionFiles(const Scene& scene);

/// The models, material libraries, textures, skies, reflections and their includes that the scene was made from.
std::vector<Path> filesOf(const Scene& scene);

/// The scene with whatever came from the changed files read afresh. Edits to materials are kept.
Scene reloadFiles(const Scene& scene, std::span<const Path> changed, Progress* progress);

/// Gives a scene the models, images, skies and reflections that `fresh` holds of the same files. Edits to materials are
/// kept.
void adoptFiles(Scene& scene, const Scene& fresh);

} // namespace shadelab
