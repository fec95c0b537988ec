#pragma once

#include <shadelab/measure/fit.hpp>

namespace shadelab {

/// The pixels of each material in view, counted along the rows. Those at its edge, which anti-aliasing shares with
/// something else, are left out unless it has few others.
std::map<std::string, std::vector<std::size_t>> pixelsByMaterial(const Scene& scene, const Draw& draw);

} // namespace shadelab
