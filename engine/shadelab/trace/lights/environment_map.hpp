#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/trace/math.hpp>

#include <memory>
#include <stop_token>
#include <vector>

namespace shadelab::trace {

/// The light that arrives from infinitely far away in one direction.
struct EnvironmentSample {
    Vec direction;
    Vec radiance;
    double pdf; ///< the solid-angle density with which light sampling picks this direction
};

/// An equirectangular sky, importance-sampled as a piecewise-constant 2D distribution. Directions are in the map's own
/// space.
///
/// Only the radiance above the map's mean is sampled, since BSDF sampling finds the rest well (Karlík et al., "MIS
/// Compensation: Optimizing Sampling Techniques in Multiple Importance Sampling", 2019).
class EnvironmentMap {
public:
    /// Throws `Cancelled` if it is stopped.
    EnvironmentMap(std::shared_ptr<const Sky> sky, bool decodeSrgb, const std::stop_token& stop);

    /// False for a uniform sky, which has nothing above its mean.
    [[nodiscard]] bool canBeSampled() const { return marginalCdf_.back() > 0; }
    [[nodiscard]] EnvironmentSample sample(glm::dvec2 u) const;
    [[nodiscard]] EnvironmentSample eval(const Vec& direction) const;

private:
    [[nodiscard]] const FloatImage& image() const { return decodeSrgb_ ? decoded_ : sky_->image; }
    [[nodiscard]] EnvironmentSample lookUp(const glm::dvec2& uv, const Vec& direction) const;

    std::shared_ptr<const Sky> sky_;
    bool decodeSrgb_;
    FloatImage decoded_;
    std::vector<float> conditionalCdfs_; ///< over the texels of each row, unnormalised
    std::vector<double> marginalCdf_;    ///< over the rows, unnormalised
};

} // namespace shadelab::trace
