#pragma once

#include <shadelab/trace/geometry/surface_interaction.hpp>

namespace shadelab::trace {

/// A point's reflection towards one viewer: its value, a way to sample it, and that way's density.
class Reflector {
public:
    /// The point must outlive it.
    Reflector(const Point& point, const Vec& toViewer);

    /// kd times D, and S; each times its share below. Both are 0 from behind the surface.
    [[nodiscard]] sl::SlReflectance value(const Vec& toLight) const;
    [[nodiscard]] Vec sample(glm::dvec2 u) const;
    [[nodiscard]] double density(const Vec& l) const;

    /// About what each term reflects of an even light.
    [[nodiscard]] const sl::SlReflectance& albedo() const { return albedo_; }

    /// Scales the two terms, and samples them to match.
    void weigh(double diffuse, double specular);

private:
    [[nodiscard]] sl::SlReflectance terms(const Vec& l) const;

    const Point& point_;
    Vec v_;
    sl::SlReflectance albedo_;
    glm::dvec2 shares_{1};
    double roughness_;
    double specularChance_ = 0;
};

Paint paintOf(SurfaceMaterial coat);

/// The most that it reflects of an even light, in any channel and on the mean over the views. Over 1, it gains energy.
double gainOf(const Paint& paint);

} // namespace shadelab::trace
