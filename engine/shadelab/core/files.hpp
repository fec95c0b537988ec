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

/// Resolves `name` relative to `folder`, unless it is absolute or embedded.
Path resolvePath(const Path& folder, const Path& name);

/// The path relative to `folder`.
Path relativePath(const Path& path, const Path& folder);

/// The extension in lower case, with its dot.
std::string extensionOf(const Path& path);

std::string readFile(const Path& path);

/// `readFile`, then `decodeText`.
std::string readText(const Path& path);

/// Writes the file atomically: if the write fails or the process is killed, the old content remains.
void writeFile(const Path& path, std::string_view bytes);

/// The same for several files: none is replaced until all are on disk.
void writeFiles(std::span<const std::pair<Path, std::string>> files);

/// Finds a file that a model in `folder` refers to. It tries the name as written, then with forward slashes, then in
/// any letter case, and then with leading folders dropped one by one, down to the bare file name.
std::optional<Path> findFile(const Path& folder, std::string_view name);

} // namespace shadelab
