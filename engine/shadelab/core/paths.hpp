#pragma once

// What std::filesystem does, for every path. MinGW's does not know Windows' network paths, and would turn
// \\server\share into a folder of the current drive.

#include <shadelab/core/files.hpp>

namespace shadelab {

/// True only for a network path that this standard library does not recognise.
bool isUnrecognisedNetworkPath(const Path& path);

/// Like `lexically_normal`.
Path normalPath(const Path& path);

/// Like `absolute`. If that fails, the path is returned as it is.
Path absolutePath(const Path& path);

/// Absolute and normal, so that two spellings of a path compare equal. Links are not resolved.
Path comparablePath(const Path& path);

/// Like `weakly_canonical`, but always absolute. Links are left unresolved if they cannot be followed.
Path canonicalPath(const Path& path);

/// Like `generic_string`, which has forward slashes.
std::string genericText(const Path& path);

} // namespace shadelab
