#pragma once

// Where Collada's files, or Assimp's reading of them, depart from the specification.

#include <string>

namespace shadelab {

/// By Collada's rules that makes a material invisible, but SketchUp and others write it for a solid one.
bool hasZeroTransparency(std::string_view text);

/// Spells out the identity where a skin has no bind shape matrix, since Assimp takes a missing one as zero.
std::string withBindShapes(std::string_view text);

} // namespace shadelab
