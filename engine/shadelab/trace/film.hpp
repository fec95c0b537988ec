#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

namespace shadelab::trace {

/// One path's light.
struct Estimate {
    glm::dvec4 light{0}; ///< alpha is 0 where the background shows
    Vec bounced{0};      ///< the part of it that came by way of a second surface
    unsigned body = ~0U; ///< the first that it met, and the normal there
    Vec face{0};
};

/// The mean of each pixel's paths.
///
/// Now and then a bounced path finds a bright place that nothing could aim at, and would leave a lone white pixel. What
/// it has past a limit is shared with the pixels nearby on the same surface. No light is lost, and the limit rises with
/// the samples, so the picture still tends to the exact one.
class Film {
public:
    /// `white` is the light that shows as white.
    Film(const glm::ivec2& size, int samples, double white);

    /// Each row may be added to by another thread.
    void add(const glm::ivec2& pixel, const Estimate& estimate);

    /// After each pixel has had one more.
    void finishSample();

    [[nodiscard]] int samples() const { return samples_; }
    [[nodiscard]] const FloatImage& picture() const { return picture_; }

private:
    struct Surface {
        unsigned body = ~0U;
        glm::i8vec3 face{0};
    };

    void share(const glm::ivec2& pixel, const glm::vec3& light);

    FloatImage picture_;
    std::vector<Surface> surfaces_;
    std::vector<std::vector<std::pair<int, glm::vec3>>> excesses_; ///< by row, each with its column
    double limit_;
    int samples_ = 0;
};

} // namespace shadelab::trace
