#pragma once

// Workarounds for the places where Collada files, or Assimp's importer, depart from the specification.

#include <string>

namespace shadelab {

/// Whether any `<transparency>` is 0. By the specification that makes a material invisible, but SketchUp and other
/// exporters write it for an opaque one.
bool hasZeroTransparency(std::string_view text);

/// Adds an identity bind shape matrix to each skin that has none, because Assimp treats a missing one as zero.
std::string withBindShapes(std::string_view text);

} // namespace shadelab
