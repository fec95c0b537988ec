#pragma once

#include <shadelab/trace/math.hpp>

#include <glsl_library.hpp>

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace shadelab::trace {

/// A user's reflection function, tabulated for one material, because only the OpenGL driver can run the function
/// itself. The table assumes that it is isotropic.
class TabulatedBrdf {
public:
    /// Unit vectors to the light and to the viewer, padded to be uploaded as RGBA texels.
    struct DirectionPair {
        glm::vec4 l;
        glm::vec4 v;
    };

    /// Returns the diffuse and specular terms for each pair, with the normal at +Z.
    using Evaluate = std::function<std::vector<sl::SlReflectance>(std::span<const DirectionPair>)>;

    /// The number of resolutions. Level 0 is the finest, and each level has about a quarter of the cells of the last.
    static constexpr std::size_t levels = 4;
    /// `Evaluate` always gets a multiple of this many pairs.
    static constexpr int rowLength = 64;
    static std::size_t byteSize(std::size_t level);

    TabulatedBrdf(const Evaluate& evaluate, std::size_t level);

    /// A hash of the values. Two functions that agree in every cell of the coarsest level are taken to be the same.
    [[nodiscard]] std::size_t hash() const;

    /// Interpolates the table trilinearly.
    [[nodiscard]] sl::SlReflectance eval(const Vec& n, const Vec& l, const Vec& v) const;

    [[nodiscard]] bool isCoarse() const { return level_ > 0; }

    /// The alpha of a GGX lobe that is about as wide as the highlight, for importance sampling.
    [[nodiscard]] double roughness() const { return roughness_; }

    /// Whether the function was found to change as the surface turns about its normal, which the table cannot show.
    [[nodiscard]] bool isAnisotropic() const { return anisotropic_; }

private:
    std::size_t level_;
    std::vector<glm::vec3> diffuse_;
    std::vector<glm::vec3> specular_;
    double roughness_ = 1;
    bool anisotropic_ = false;
};

} // namespace shadelab::trace
