#pragma once

#include <shadelab/trace/cache.hpp>
#include <shadelab/trace/camera_rays.hpp>
#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/integrators/integrator.hpp>
#include <shadelab/trace/lights/photon_map.hpp>
#include <shadelab/trace/lights/scene_lights.hpp>

namespace shadelab::trace {

/// Path tracing, with a photon map for the caustics of analytic lights. Each pass traces one path through every pixel.
class PathIntegrator final : public Integrator {
public:
    /// The input must outlive it. Throws `Cancelled` if it is stopped.
    PathIntegrator(const Input& input, Cache& cache, const std::stop_token& stop);

    void renderPass(Film& film, const std::stop_token& stop) override;
    [[nodiscard]] bool isDone(const Film& film) const override { return film.passes() >= input_.settings.samples; }
    PixelProbe probe(const glm::ivec2& pixel) override;
    [[nodiscard]] std::vector<std::string> warnings() const override;

private:
    [[nodiscard]] Sampler samplerFor(const glm::ivec2& pixel, int sample) const;
    [[nodiscard]] std::vector<double> lightVisibilityAt(const glm::ivec2& pixel, const Ray& ray) const;

    const Input& input_;
    World world_;
    CameraRays camera_;
    SceneLights lights_;
    PhotonMap caustics_;
};

} // namespace shadelab::trace
