#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Likely answers to "why does it look wrong?". `diagnoseMeshes` visits every face; `diagnoseLighting` is fast.
std::vector<std::string> diagnoseMeshes(const Scene& scene);
std::vector<std::string> diagnoseLighting(const Scene& scene);

/// The findings of both functions above.
std::vector<std::string> diagnose(const Scene& scene);

} // namespace shadelab
