#pragma once

// The only list of the places where a scene can name a file. Both loading and saving use it.

#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/program_files.hpp>

#include <array>
#include <filesystem>
#include <functional>
#include <vector>

namespace shadelab {

inline constexpr std::array allFileKinds{FileKind::Model, FileKind::Reflection, FileKind::Image, FileKind::Sky,
                                         FileKind::Shader};

/// Calls `visit` with each file that the scene or one of its panes names. It may change the path.
void visitFiles(Scene& scene, const std::function<void(FileKind, std::filesystem::path&)>& visit);

/// The files of one kind that the scene and its panes name. A file that is named twice is listed twice.
std::vector<std::filesystem::path> namedFiles(const Scene& scene, FileKind kind);

/// The shader programs that the scene and its panes draw. One whose files are not both known is left out.
std::vector<ProgramFiles> namedPrograms(const Scene& scene);

} // namespace shadelab
