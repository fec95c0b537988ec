#pragma once

// The keys that a user's program ignores, since none of its inputs takes them. Each function returns the reason, or an
// empty string if the key may have an effect or the scene draws no program.

#include "viewer/panels/inactive_keys.hpp"

namespace shadelab::viewer {

std::string whyProgramIgnoresMaterialKey(const Scene& scene, const Material& drawn, const MaterialUsage& usage,
                                         std::string_view key);
std::string whyProgramIgnoresLightKey(const Scene& scene, std::size_t light, std::string_view key);
std::string whyProgramIgnoresEnvironmentKey(const Scene& scene, std::string_view key);
std::string whyProgramIgnoresSceneKey(const Scene& scene, std::string_view key);

} // namespace shadelab::viewer
