#pragma once

// The names in an archive, which may have been written on any system, or by an attacker.

#include <set>
#include <string>
#include <string_view>

namespace shadelab::zip {

/// The format's old encoding is code page 437, but many programs write UTF-8 without saying so.
std::string decodeEntryName(std::string_view bytes);

/// The name with forward slashes, and with no empty or `.` component. Throws an InputError if it is absolute, has a
/// `..`, or is over the limits.
std::string checkedEntryName(std::string_view name);

/// Whether it is one of the files in which macOS keeps a folder's or a file's attributes.
bool isMacMetadata(std::string_view name);

/// The paths of a tree of files, which must stay distinct on a file system that ignores letter case.
class DistinctPaths {
public:
    /// Returns false, and adds nothing, if the path clashes with a file or a folder that is already there.
    bool add(std::string_view path);

private:
    std::set<std::string, std::less<>> files_;
    std::set<std::string, std::less<>> folders_;
};

} // namespace shadelab::zip
