#pragma once

// What posix/ shares with linux/ and macos/.

#include <array>
#include <filesystem>
#include <string>

namespace shadelab::platform {

/// Our folder in the one that an XDG variable names, or under the home folder if it holds no absolute path.
std::filesystem::path userFolder(const char* variable, const char* underHome);

/// `libraryFunction` for a library's whole file name.
void* functionIn(const std::string& file, const char* name);

/// The two systems differ in these. No program that is started later inherits the sockets.
bool makeSocketPair(std::array<int, 2>& ends);
char** environment();

} // namespace shadelab::platform
