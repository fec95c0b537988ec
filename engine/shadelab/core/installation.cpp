#include <shadelab/core/installation.hpp>
#include <shadelab/core/platform.hpp>

namespace shadelab {

std::optional<Path> installedFile(const Path& relative) {
    // The Windows download has its program in the prefix itself. Workers, and Debian's libraries, are two folders down.
    constexpr int maxDepth = 2;
    Path prefix = platform::ownModule().parent_path();
    for (int depth = 0; depth <= maxDepth; ++depth, prefix = prefix.parent_path()) {
        if (isFile(prefix / relative)) return prefix / relative;
    }
    return std::nullopt;
}

} // namespace shadelab
