#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab::pack {

/// Opens the archive as someone who is given it would, and returns a warning for each model or image that comes out
/// unlike the scene's. Throws an InputError if it cannot be opened. `zipFile` is only its name for messages.
std::vector<std::string> differencesWhenOpened(const Scene& scene, std::string_view archive, const Path& zipFile);

} // namespace shadelab::pack
