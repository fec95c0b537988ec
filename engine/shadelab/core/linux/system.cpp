#include <shadelab/core/platform.hpp>
#include <shadelab/core/posix/unix.hpp>

#include <dlfcn.h>
#include <link.h>
#include <sys/socket.h>
#include <unistd.h>

namespace shadelab::platform {

bool makeSocketPair(std::array<int, 2>& ends) {
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
}

char** environment() {
    return environ;
}

std::filesystem::path configFolder() {
    return userFolder("XDG_CONFIG_HOME", ".config");
}

std::filesystem::path stateFolder() {
    return userFolder("XDG_STATE_HOME", ".local/state");
}

// These are Debian's, Fedora's and Arch's. Anywhere else, Fontconfig finds a font, which takes longer.
std::vector<std::filesystem::path> fontFolders() {
    std::vector<std::filesystem::path> folders;
    for (const char* name : {"opentype/inter", "truetype/dejavu", "truetype/liberation", "rsms-inter-fonts",
                             "dejavu-sans-fonts", "dejavu-sans-mono-fonts", "TTF"})
        folders.push_back(std::filesystem::path{"/usr/share/fonts"} / name);
    return folders;
}

std::string_view adviceOnOpenGl() {
    return "Mesa's llvmpipe gives that with no GPU. On Debian or Ubuntu, install libegl1, libgl1 and libgl1-mesa-dri";
}

void* libraryFunction(const std::string& library, int version, const char* name, const std::filesystem::path& folder) {
    return functionIn(folder, "lib" + library + ".so." + std::to_string(version), name);
}

std::filesystem::path ownModule() {
    const auto* address = reinterpret_cast<const void*>(&ownModule);
    Dl_info module{};
#ifdef __GLIBC__
    // For the executable itself, dladdr only gives the name that it was invoked by.
    link_map* map = nullptr;
    dladdr1(address, &module, reinterpret_cast<void**>(&map), RTLD_DL_LINKMAP);
    if (map == nullptr || map->l_name[0] == '\0') module.dli_fname = "/proc/self/exe";
#else
    if (dladdr(address, &module) == 0) return {};
#endif
    std::error_code error;
    return std::filesystem::canonical(module.dli_fname, error);
}

} // namespace shadelab::platform
