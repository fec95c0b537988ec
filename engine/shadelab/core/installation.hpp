#pragma once

#include <shadelab/core/files.hpp>

namespace shadelab {

/// Finds a file that was installed with this program or library, wherever they have been moved to since. `relative`
/// starts at the installation's prefix, as `libexec/shadelab/shadelab-images` does.
std::optional<Path> installedFile(const Path& relative);

} // namespace shadelab
