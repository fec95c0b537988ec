#pragma once

#include <shadelab/trace/geometry/surface_interaction.hpp>
#include <shadelab/trace/materials/prepared_material.hpp>

#include <glsl_library.hpp>

namespace shadelab::trace {

/// The BSDF at a surface point, for one outgoing direction `wo`. It has a diffuse and a specular lobe, and evaluates
/// them with the same GLSL library as the shaders. It covers reflection; dielectric.hpp and subsurface.hpp cover
/// transmission. Directions are unit vectors in render space that point away from the surface.
class Bsdf {
public:
    /// The interaction must outlive it.
    Bsdf(const SurfaceInteraction& surface, const Vec& wo);

    /// pi * f(wo, wi) * cos(theta_i) for each lobe, which is 0 below the surface. The factor of pi is the convention
    /// of real-time lighting, in which a white Lambertian surface reflects N.L.
    [[nodiscard]] sl::SlReflectance eval(const Vec& wi) const;

    /// Picks a lobe and importance-samples an incident direction from it. The direction may be below the surface.
    [[nodiscard]] Vec sample(glm::dvec2 u) const;

    /// The solid-angle density with which `sample` returns `wi`, over both lobes.
    [[nodiscard]] double pdf(const Vec& wi) const;

    /// An estimate of each lobe's directional albedo.
    [[nodiscard]] const sl::SlReflectance& albedo() const { return albedo_; }

    /// Multiplies each lobe by a factor, and adjusts the probability of sampling it to match.
    void scaleLobes(double diffuse, double specular);

private:
    [[nodiscard]] sl::SlReflectance evalModel(const Vec& wi) const;

    const SurfaceInteraction& surface_;
    Vec wo_;
    sl::SlReflectance albedo_;
    glm::dvec2 lobeScales_{1}; ///< diffuse, specular
    double alpha_;             ///< of the GGX lobe that is sampled
    double specularProbability_ = 0;
};

inline Vec sumOfLobes(const sl::SlReflectance& lobes) {
    return lobes.diffuse + lobes.specular;
}

/// Tabulates the material's directional albedos.
PreparedMaterial prepareMaterial(SurfaceMaterial material);

/// The fraction of uniform light that the material reflects in its brightest channel. Above 1, it creates energy.
double hemisphericalAlbedo(const PreparedMaterial& material);

} // namespace shadelab::trace
