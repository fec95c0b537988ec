#pragma once

// The checks that keep a command or a dialog from writing over what it reads. Each throws an InputError.

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Throws if the path's folder does not exist, if the path is itself a folder, or if it is within the unpacked copy of
/// a zip. An empty path means no output, and is accepted.
void requireWritablePath(const Path& output);

/// Whether the file exists and is one of these, by any name or link.
bool isAmong(const Path& file, std::span<const Path> files);

/// Whether the scene was read from the file, which may be a zip, or one of its models names it as a texture that is not
/// drawn.
bool isSceneInput(const Path& file, const Scene& scene);

void refuseToReplace(const Path& output, std::span<const Path> inputs);
void refuseToReplace(const Path& output, const Scene& scene);

} // namespace shadelab
