#pragma once

#include <shadelab/trace/input.hpp>

#include <glsl_library.hpp>

#include <array>

namespace shadelab::trace {

/// A material with what the BSDF precomputes for it. `prepareMaterial`, in bsdf.hpp, makes one.
struct PreparedMaterial : SurfaceMaterial {
    sl::SlMaterial coefficients{}; ///< the parameters, as the GLSL library takes them

    /// The directional albedo of the diffuse term (for a kd of 1) and of the specular term, in equal steps of N.V from
    /// grazing to normal incidence.
    std::array<sl::SlReflectance, 8> albedos{};
};

} // namespace shadelab::trace
