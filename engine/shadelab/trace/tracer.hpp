#pragma once

#include <shadelab/trace/camera_rays.hpp>
#include <shadelab/trace/integrators/path.hpp>

#include <mutex>

namespace shadelab::trace {

/// What outlives an edit to a material, a light or the camera. Tracers on several threads may share it.
class Cache {
public:
    std::shared_ptr<const Bvh> bvhFor(const Input& input, const std::stop_token& stop);
    std::shared_ptr<const EnvironmentMap> environmentMapFor(const Input& input);

    /// Lets go of what is kept, unless it is busy.
    void clear();

private:
    std::mutex mutex_;
    std::shared_ptr<const Bvh> bvh_;
    std::shared_ptr<const EnvironmentMap> sky_;
};

/// A picture that is refined one sample at a time.
class Tracer {
public:
    Tracer(Input input, Cache& cache, const std::stop_token& stop = {});
    Tracer(const Tracer&) = delete;
    Tracer& operator=(const Tracer&) = delete;
    ~Tracer() = default;

    /// One more path through each pixel, on all cores. Throws `Cancelled` if it is stopped.
    void addSample(const std::stop_token& stop = {});

    [[nodiscard]] int samples() const { return film_.passes(); }
    [[nodiscard]] bool isDone() const { return samples() >= input_.settings.samples; }

    /// Linear light, premultiplied by the share of each pixel that is not background.
    [[nodiscard]] const FloatImage& picture() const { return film_.picture(); }

    /// The light that arrives along the ray through a pixel's centre.
    struct PixelProbe {
        Vec direct{0};                       ///< radiance with no bounces, premultiplied by `coverage`
        Vec total{0};                        ///< radiance with all bounces, premultiplied by `coverage`
        double coverage = 0;                 ///< the fraction of the paths that did not show the background
        std::optional<Vec> skyRadiance;      ///< behind all surfaces, if the sky is visible
        std::vector<double> lightVisibility; ///< for each of the input's lights, from 0 to 1
    };
    PixelProbe probe(const glm::ivec2& pixel);

    /// Where the picture is not the equation's answer, or not what one would expect of it.
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    [[nodiscard]] Sampler samplerFor(const glm::ivec2& pixel, int sample) const;

    const Input input_;

    const World world_;
    const CameraRays camera_;
    const SceneLights lights_;
    PhotonMap caustics_;
    Film film_;
};

} // namespace shadelab::trace
