#pragma once

// Which files make a user's program, and where in the scene it goes.

#include <shadelab/scene/program_files.hpp>
#include <shadelab/scene/scene.hpp>

#include <optional>
#include <span>

namespace shadelab::viewer {

/// Whether the file is a stage of a program: by its ending, or for a `.glsl` file because it has a `main`.
bool isShaderStage(const Path& file);

/// The program that these stages make. One file stands for itself and its partner. Throws an InputError if they are
/// not a vertex and a fragment shader.
ProgramFiles programOfStages(std::span<const Path> stages);

/// The mode of ours that the program seems to be meant to match. It is `phong` if nothing suggests another.
std::string referenceModeFor(const ShaderProgram& program);

// For these two, the scene must hold the program already.

/// Makes the program the scene's own mode, and shows it beside its reference under the same lights.
void showBesideReference(Scene& scene, const ProgramFiles& files);

/// Makes the program the mode of one pane, or of the scene itself.
void showInPane(Scene& scene, const ProgramFiles& files, std::optional<std::size_t> pane);

/// Adds the layout's default panes to the scene, so that they can be edited.
std::span<Pane> editablePanes(Scene& scene);

} // namespace shadelab::viewer
