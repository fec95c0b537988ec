#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shadelab {

using Path = std::filesystem::path;

/// Whether the path names a file that is compiled into the program, such as `sample:/goblet.obj`.
bool isEmbedded(const Path& path);

/// True for regular and embedded files, and so never for a device or a pipe.
bool isFile(const Path& path);

/// False if either does not exist.
bool isSameFile(const Path& a, const Path& b);

/// `name` seen from `folder`, unless it is absolute or embedded.
Path resolvePath(const Path& folder, const Path& name);

/// The path as it is named from inside `folder`.
Path relativePath(const Path& path, const Path& folder);

/// The extension in lower case, with its dot.
std::string extensionOf(const Path& path);

std::string readFile(const Path& path);

/// `readFile`, then `decodeText`.
std::string readText(const Path& path);

/// Writes the file whole or not at all: a failure or a kill leaves what was there before.
void writeFile(const Path& path, std::string_view bytes);

/// The same for several files: none is replaced until all are on disk.
void writeFiles(std::span<const std::pair<Path, std::string>> files);

/// Looks for a file that a model in `folder` names: as written, with backslashes turned, in any letter case,
/// then by ever shorter tails of the path, down to its bare name.
std::optional<Path> findFile(const Path& folder, std::string_view name);

} // namespace shadelab
