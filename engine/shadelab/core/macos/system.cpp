// This file uses only calls that Linux has too, so that it can be tested there.

#include <shadelab/core/platform.hpp>
#include <shadelab/core/posix/unix.hpp>

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/socket.h>

extern "C" char** environ;

namespace shadelab::platform {

bool makeSocketPair(std::array<int, 2>& ends) {
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) return false;
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    return true;
}

char** environment() {
    return environ;
}

std::filesystem::path configFolder() {
    return userFolder("XDG_CONFIG_HOME", "Library/Preferences");
}

std::filesystem::path stateFolder() {
    return userFolder("XDG_STATE_HOME", "Library/Application Support");
}

std::vector<std::filesystem::path> fontFolders() {
    return {"/Library/Fonts", "/System/Library/Fonts", "/System/Library/Fonts/Supplemental"};
}

std::string_view adviceOnOpenGl() {
    return "macOS has that built in. If this is an SSH session, log in to the Mac's desktop as the same user";
}

void* libraryFunction(const std::string& library, int version, const char* name, const std::filesystem::path& folder) {
    return functionIn(folder, "lib" + library + "." + std::to_string(version) + ".dylib", name);
}

std::filesystem::path ownModule() {
    Dl_info module{};
    if (dladdr(reinterpret_cast<const void*>(&ownModule), &module) == 0) return {};
    std::error_code error;
    return std::filesystem::canonical(module.dli_fname, error);
}

void child::limitMemory(std::size_t) {} // macOS does not enforce RLIMIT_AS
void preferHugePages(void*, std::size_t) {}
void returnFreedMemory() {}
void preferHugeHeap() {}

} // namespace shadelab::platform
