#pragma once

// Finds the ka, kd, ks and shininess that bring a picture closest to a target.

#include <shadelab/core/image.hpp>
#include <shadelab/scene/scene.hpp>

#include <array>
#include <functional>

namespace shadelab {

struct FitKeys {
    std::array<bool, 3> colors{true, true, true}; ///< ka, kd and ks
    bool shininess = true;
};

/// From a list such as `kd,ks`.
FitKeys parseFitKeys(std::string_view list);

struct FitRequest {
    Image target;
    FitKeys keys{};
    std::vector<std::string> materials{}; ///< with none, all that are in view
};

struct Fit {
    std::map<std::string, Material> materials; ///< those that were fitted
    double rmseBefore = 0;
    double rmseAfter = 0;
};

using Draw = std::function<Image(const Scene&)>;

/// It draws about 40 frames with Phong's and Blinn's reflections, and at most 105 with any other.
Fit fitMaterials(const Scene& scene, const FitRequest& request, const Draw& draw);

/// The picture that a target names: an image's file, or the scene in another mode.
Image fitTarget(const Scene& scene, const std::string& target, const Draw& draw);

} // namespace shadelab
