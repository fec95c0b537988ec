#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Likely answers to "why does it look wrong?". The first walks every face; the second is quick.
std::vector<std::string> diagnoseMeshes(const Scene& scene);
std::vector<std::string> diagnoseLighting(const Scene& scene);

/// Both of those.
std::vector<std::string> diagnose(const Scene& scene);

} // namespace shadelab
