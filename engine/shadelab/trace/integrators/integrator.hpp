#pragma once

#include <shadelab/trace/film.hpp>
#include <shadelab/trace/pixel_probe.hpp>

#include <stop_token>
#include <string>
#include <vector>

namespace shadelab::trace {

/// A method of solving the rendering equation, which refines a film in passes. It is called once for each pass and
/// runs its own parallel loops, so no virtual call is made for a pixel or a ray.
///
/// Its result must depend only on the `Input`, and not on the number of threads. Its constructor and `renderPass` must
/// check their stop token often, because the window waits for them when it cancels a picture.
class Integrator {
public:
    Integrator() = default;
    Integrator(const Integrator&) = delete;
    Integrator& operator=(const Integrator&) = delete;
    virtual ~Integrator() = default;

    /// Adds the samples or splats of pass number `film.passes()`. The caller then finishes the pass. Throws `Cancelled`
    /// if it is stopped.
    virtual void renderPass(Film& film, const std::stop_token& stop) = 0;

    /// Whether the film needs no more passes.
    [[nodiscard]] virtual bool isDone(const Film& film) const = 0;

    /// Evaluates one pixel without rendering the picture.
    virtual PixelProbe probe(const glm::ivec2& pixel) = 0;

    /// Tells the user where this method cannot render the scene as it is given.
    [[nodiscard]] virtual std::vector<std::string> warnings() const = 0;
};

} // namespace shadelab::trace
