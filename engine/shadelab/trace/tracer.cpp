#include <shadelab/core/error.hpp>
#include <shadelab/trace/integrators/path_integrator.hpp>
#include <shadelab/trace/tracer.hpp>

#include <utility>

namespace shadelab::trace {
namespace {

std::unique_ptr<Integrator> makeIntegrator(const Input& input, Cache& cache, const std::stop_token& stop) {
    switch (input.shading) {
    case Shading::Traced: return std::make_unique<PathIntegrator>(input, cache, stop);
    default: throw InputError{"the tracer has no integrator for this shading"};
    }
}

} // namespace

Tracer::Tracer(Input input, Cache& cache, const std::stop_token& stop)
    : input_{std::move(input)}, integrator_{makeIntegrator(input_, cache, stop)},
      film_{input_.resolution, input_.settings.samples, input_.whitePoint} {}

void Tracer::renderPass(const std::stop_token& stop) {
    integrator_->renderPass(film_, stop);
    film_.finishPass();
}

} // namespace shadelab::trace
