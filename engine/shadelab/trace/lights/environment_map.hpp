#pragma once

#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

namespace shadelab::trace {

/// A sky's radiance, and a way to sample it. Directions are in the map's own space.
class SkyLight {
public:
    SkyLight(std::shared_ptr<const Sky> source, bool decodes);

    struct Sample {
        Vec direction;
        Vec radiance;
        double density;
    };

    /// Only what is brighter than the mean is sampled, since a reflection's own samples find the rest better
    /// (Karlík and others, 2019). So an even sky has nothing to sample.
    [[nodiscard]] bool hasBrightPlaces() const { return rows_.back() > 0; }
    [[nodiscard]] Sample sample(glm::dvec2 u) const;
    [[nodiscard]] Sample along(const Vec& direction) const;

    const std::shared_ptr<const Sky> sky;
    const bool decoded;

private:
    [[nodiscard]] const FloatImage& image() const { return decoded ? own_ : sky->image; }
    [[nodiscard]] Sample at(const glm::dvec2& place, const Vec& direction) const;

    FloatImage own_;
    std::vector<float> columns_; ///< running sums of the texels' weights, row by row
    std::vector<double> rows_;
};

} // namespace shadelab::trace
