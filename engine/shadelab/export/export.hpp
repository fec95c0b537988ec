#pragma once

// The formats that a scene can be exported in. An exporter only makes the files' bytes, and the caller writes them
// with `writeFiles`, so that a failed or cancelled export leaves nothing behind.

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

struct ExportOptions {
    std::string dialect{}; ///< the GLSL version of exported shaders; empty for the default
};

struct ExportedFiles {
    std::vector<std::pair<Path, std::string>> files; ///< each path with its bytes
    std::vector<std::string> warnings;               ///< about what the format cannot hold
};

struct ExportFormat {
    std::string_view extension;
    std::string_view label;       ///< its entry in the window's menu
    std::string_view description; ///< a sentence that says what the files hold
    ExportedFiles (*encode)(const Scene& scene, const Path& path, const ExportOptions& options);
};

std::span<const ExportFormat> exportFormats();

/// The extensions of those formats and of a scene file, as a list for a message.
std::string exportExtensions();

/// The format that the name's extension stands for. Throws an InputError if there is none.
const ExportFormat& exportFormatOf(const Path& path);

/// Encodes the scene in the format of `path`, without writing anything. Throws an InputError if one of the files would
/// replace an input of the scene. The only exception is an OBJ that is the scene's only model, with its MTL file.
ExportedFiles encodeScene(const Scene& scene, const Path& path, const ExportOptions& options = {});

/// Encodes the scene and writes the files. Returns the warnings.
std::vector<std::string> exportScene(const Scene& scene, const Path& path, const ExportOptions& options = {});

} // namespace shadelab
