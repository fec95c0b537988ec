#pragma once

// The entry point of trace/. To learn how light is computed, start with integrators/path.cpp.

#include <shadelab/trace/cache.hpp>
#include <shadelab/trace/film.hpp>
#include <shadelab/trace/input.hpp>
#include <shadelab/trace/integrators/integrator.hpp>
#include <shadelab/trace/pixel_probe.hpp>

#include <memory>
#include <stop_token>
#include <string>
#include <vector>

namespace shadelab::trace {

/// Renders one picture progressively, with the integrator that `Input::shading` selects.
class Tracer {
public:
    using PixelProbe = trace::PixelProbe;

    /// Throws `InputError` if the shading has no integrator, and `Cancelled` if it is stopped.
    Tracer(Input input, Cache& cache, const std::stop_token& stop = {});
    Tracer(const Tracer&) = delete;
    Tracer& operator=(const Tracer&) = delete;
    ~Tracer() = default;

    /// Renders one more pass, on all cores. If it is stopped, it throws `Cancelled` and leaves the picture unusable.
    void renderPass(const std::stop_token& stop = {});

    /// The number of passes so far. For the path tracer, that is the number of samples in each pixel.
    [[nodiscard]] int samples() const { return film_.passes(); }
    [[nodiscard]] bool isDone() const { return integrator_->isDone(film_); }

    /// Linear radiance, premultiplied by the fraction of each pixel that is not background.
    [[nodiscard]] const FloatImage& picture() const { return film_.picture(); }

    PixelProbe probe(const glm::ivec2& pixel) { return integrator_->probe(pixel); }

    /// Tells the user where the picture does not show the scene as it is given.
    [[nodiscard]] std::vector<std::string> warnings() const { return integrator_->warnings(); }

private:
    const Input input_; ///< the integrator refers to it
    std::unique_ptr<Integrator> integrator_;
    Film film_;
};

} // namespace shadelab::trace
