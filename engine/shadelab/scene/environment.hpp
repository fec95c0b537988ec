#pragma once

#include <glm/glm.hpp>

#include <filesystem>

namespace shadelab {

/// Light from all around, and infinitely far away.
struct Environment {
    std::filesystem::path map = "none"; ///< an equirectangular image, or `white`, `studio` or `sky`
    glm::dvec3 intensity{1};
    double rotate = 0;    ///< degrees about +Y
    bool visible = false; ///< shows in place of the background

    bool operator==(const Environment&) const = default;
};

} // namespace shadelab
