#pragma once

// What posix/ shares with linux/ and macos/.

#include <array>
#include <filesystem>
#include <string>

namespace shadelab::platform {

/// The `shadelab` folder in the one that an XDG variable names. If the variable does not hold an absolute path,
/// `underHome` in the home folder is used instead.
std::filesystem::path userFolder(const char* variable, const char* underHome);

/// `libraryFunction` for a library's whole file name.
void* functionIn(const std::filesystem::path& folder, const std::string& file, const char* name);

/// Linux and macOS implement these differently. The sockets are close-on-exec.
bool makeSocketPair(std::array<int, 2>& ends);
char** environment();

} // namespace shadelab::platform
