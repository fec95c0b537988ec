#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/trace/math.hpp>

#include <vector>

namespace shadelab::trace {

/// What one camera ray found.
struct CameraSample {
    glm::dvec4 radiance{0}; ///< alpha is 0 where the background shows, and 1 on a surface
    Vec indirect{0};        ///< the part of the radiance that came by way of a second surface
    unsigned mesh = ~0U;    ///< of the first hit
    Vec normal{0};          ///< the geometric normal there
};

/// Accumulates the picture in passes. A pixel is the mean of its samples, which is a box filter, plus its splats.
///
/// Occasionally an indirect path finds a bright spot that light sampling cannot aim at, and would leave a firefly. The
/// film clamps such a sample, and spreads the excess over the nearby pixels of the same surface. No energy is lost, and
/// the threshold rises with the number of samples, so the picture still converges to the exact one.
class Film {
public:
    /// `plannedSamples`, per pixel, and `whitePoint`, the radiance that is shown as white, set the firefly threshold.
    Film(const glm::ivec2& resolution, int plannedSamples, double whitePoint);

    /// Adds the pixel's one sample of this pass. Different threads may add to different rows.
    void addSample(const glm::ivec2& pixel, const CameraSample& sample);

    /// Adds radiance to any pixel, any number of times in a pass, as a method needs whose paths choose their own
    /// pixels. A pixel gains the sum of its splats divided by the number of passes. Splats do not change alpha and are
    /// not clamped. One that lies outside the film is ignored.
    ///
    /// Only one thread may call this at a time. To get the same picture on any number of cores, collect each parallel
    /// task's splats and add them in the order of the tasks.
    void addSplat(const glm::dvec2& filmPosition, const Vec& radiance);

    void finishPass();

    [[nodiscard]] int passes() const { return passes_; }

    /// Linear radiance, premultiplied by alpha. It is valid between passes.
    [[nodiscard]] const FloatImage& picture() const { return splatSums_.empty() ? mean_ : meanWithSplats_; }

private:
    /// Identifies the surface that a pixel's latest sample hit.
    struct FirstHit {
        unsigned mesh = ~0U;
        glm::i8vec3 normal{0};
    };
    /// What was clamped from one sample, already weighted for the mean.
    struct Excess {
        int x;
        glm::vec3 radiance;
    };

    void spreadExcess(const glm::ivec2& pixel, const glm::vec3& radiance);

    FloatImage mean_;
    std::vector<Vec> splatSums_; ///< allocated by the first splat
    FloatImage meanWithSplats_;
    std::vector<FirstHit> firstHits_;
    std::vector<std::vector<Excess>> excessByRow_;
    double fireflyThreshold_;
    int passes_ = 0;
};

} // namespace shadelab::trace
