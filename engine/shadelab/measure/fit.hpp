#pragma once

// Finds the ka, kd, ks and shininess that bring a picture closest to a target.

#include <shadelab/measure/render_function.hpp>
#include <shadelab/scene/scene.hpp>

#include <array>
#include <map>
#include <string>
#include <vector>

namespace shadelab {

struct FitKeys {
    std::array<bool, 3> colors{true, true, true}; ///< ka, kd and ks
    bool shininess = true;
};

/// Parses a list such as `kd,ks`.
FitKeys parseFitKeys(std::string_view list);

struct FitRequest {
    Image target;
    FitKeys keys{};
    std::vector<std::string> materials{}; ///< if empty, all visible materials are fitted
};

struct Fit {
    std::map<std::string, Material> materials; ///< those that were fitted
    double rmseBefore = 0;
    double rmseAfter = 0;
    bool improved = false; ///< if not, the materials are unchanged and the two errors are equal
};

/// Renders about 40 frames for the Phong and Blinn-Phong reflections, and at most 105 for any other.
Fit fitMaterials(const Scene& scene, const FitRequest& request, const RenderFunction& draw);

/// Reads the target if it names an image file. Otherwise it is a mode, and the scene is rendered in it.
Image fitTarget(const Scene& scene, const std::string& target, const RenderFunction& draw);

} // namespace shadelab
