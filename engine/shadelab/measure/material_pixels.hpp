#pragma once

#include <shadelab/measure/render_function.hpp>

#include <map>
#include <string>
#include <vector>

namespace shadelab {

/// The row-major indices of each visible material's pixels, found by rendering material IDs. Pixels on a material's
/// boundary are mixed with their neighbours by anti-aliasing, so they are left out unless it has few others.
std::map<std::string, std::vector<std::size_t>> pixelsByMaterial(const Scene& scene, const RenderFunction& draw);

} // namespace shadelab
