#pragma once

#include <string_view>

namespace shadelab {

/// A part of shadelab that a CMake option can leave out.
struct OptionalPart {
    bool isBuilt;
    std::string_view option;
};

namespace parts {
inline constexpr OptionalPart window{SHADELAB_WITH_WINDOW != 0, "SHADELAB_WITH_WINDOW"};
inline constexpr OptionalPart assimp{SHADELAB_WITH_ASSIMP != 0, "SHADELAB_WITH_ASSIMP"};
inline constexpr OptionalPart draco{SHADELAB_WITH_DRACO != 0, "SHADELAB_WITH_DRACO"};
inline constexpr OptionalPart openExr{SHADELAB_WITH_OPENEXR != 0, "SHADELAB_WITH_OPENEXR"};
inline constexpr OptionalPart embree{SHADELAB_WITH_EMBREE != 0, "SHADELAB_WITH_EMBREE"};
} // namespace parts

/// Throws a MachineError if the part was left out. `need` starts the message, as in "path tracing needs Embree".
void requirePart(const OptionalPart& part, std::string_view need);

} // namespace shadelab
