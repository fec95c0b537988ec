#pragma once

// Loading as the program needs it, beyond what the library promises in scene_file.hpp.

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/io/scene_file.hpp>

namespace shadelab {

inline constexpr int sceneFormatVersion = 1;

/// The file behind an input: itself, or a lesson's built-in scene file.
Path inputFile(const Path& input);

/// The importer is for an input that is a model.
LoadedScene loadScene(const Path& input, Progress* progress, Object::Importer importer = {});

/// Reads the text of a scene file that is, or stands for one, at `path`.
Scene parseScene(std::string_view text, const Path& path, Progress* progress = nullptr);

/// The text of a scene file to be kept in `folder`.
std::string formatScene(const Scene& scene, const Path& folder);

/// Gives one object its model, shared with another object of the same file if there is one.
void loadObject(Scene& scene, Object& object, Progress* progress);

void loadPaneModels(Scene& scene, Progress* progress);
void loadReflections(Scene& scene);
void loadImages(Scene& scene);

/// The models, material libraries, textures and reflections that the scene was made from.
std::vector<Path> filesOf(const Scene& scene);

/// The scene with whatever came from the changed files read afresh. Edits to materials are kept.
Scene reloadFiles(const Scene& scene, std::span<const Path> changed, Progress* progress);

/// Gives a scene the models and reflections that `fresh` holds of the same files. Edits to materials are kept.
void adoptFiles(Scene& scene, const Scene& fresh);

/// Takes over the first eight lights, or the camera, that the scene's models hold. Throws if there are none.
void useFileLights(Scene& scene);
void useFileCamera(Scene& scene);

/// The names of the built-in lessons, in the order in which they are best taken.
std::vector<std::string> lessonNames();

/// A lesson's title and note.
View lessonView(const std::string& name);

} // namespace shadelab
