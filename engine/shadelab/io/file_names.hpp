#pragma once

// Names for files that must be at home on any system.

#include <string>
#include <string_view>

namespace shadelab {

/// One component of a path, changed as little as possible so that Linux, macOS and Windows all accept it. It is UTF-8,
/// and is never empty, `.` or `..`.
std::string portableFileName(std::string_view name);

/// The name itself for a `number` of 1, and then `wood-2.png`, `wood-3.png` and so on.
std::string numberedFileName(const std::string& name, int number);

/// Whether a name as a file spells it starts at a root or a drive, on any system.
bool isAbsoluteName(std::string_view name);

std::string withForwardSlashes(std::string_view name);

/// What follows the last slash or backslash.
std::string_view lastComponent(std::string_view name);

} // namespace shadelab
