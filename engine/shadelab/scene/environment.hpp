#pragma once

#include <glm/glm.hpp>

#include <filesystem>

namespace shadelab {

/// Image-based lighting from an environment map at infinity.
struct Environment {
    std::filesystem::path map = "none"; ///< an equirectangular image, or `white`, `studio` or `sky`
    glm::dvec3 intensity{1};            ///< multiplies the map's radiance
    double rotate = 0;                  ///< in degrees about the world's +Y
    bool visible = false;               ///< whether it is drawn in place of the background colour

    bool operator==(const Environment&) const = default;
};

} // namespace shadelab
