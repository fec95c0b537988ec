#include <shadelab/trace/materials/dielectric.hpp>

#include <tuple>

namespace shadelab::trace {

Vec GlassWalk::keptUpTo(const Point& point) const {
    const Material& met = point.paint->coat.parameters;
    const bool leaves = met.transmission > 0 && !point.front && !point.thin; // the path may have begun inside
    const Material* medium = leaves ? &met : within_;
    return medium != nullptr ? sl::slTransmittance(medium->absorption, point.hit.distance) : Vec{1};
}

GlassWalk::Event GlassWalk::meet(const Point& point, const Vec& direction, Sampler& sampler) {
    const Material& glass = point.paint->coat.parameters;
    const double eta = point.front || point.thin ? 1 / glass.ior : glass.ior;
    const double chance = sampler.pair().x;
    const auto scatter = [&](const Vec& facet) {
        const double once = sl::slFresnelReflectance(std::max(-glm::dot(direction, facet), 1e-9), eta);
        const Vec mirrored = glm::reflect(direction, facet);
        if (chance < (point.thin ? 2 * once / (1 + once) : once))
            return std::pair{mirrored, false}; // a wall has two sides
        if (!point.thin) return std::pair{glm::refract(direction, facet, eta), true};
        return std::pair{glass.frost > 0 ? glm::reflect(mirrored, point.face) : direction, true};
    };
    // A blended or frosted normal can send the ray to the wrong side of its triangle. The triangle's own cannot.
    Vec facet = glm::dot(point.normal, direction) < 0 ? point.normal : point.face;
    if (glass.frost > 0) facet = sampleFacet(facet, -direction, glass.frost * glass.frost, sampler.pair());
    auto [onwards, crosses] = scatter(facet);
    if ((crosses ? -1 : 1) * glm::dot(onwards, point.face) <= 0) std::tie(onwards, crosses) = scatter(point.face);
    if (onwards == Vec{0}) return {point.crossing(point.face), Vec{0}, 1};

    const bool changesMedium = crosses && !point.thin;
    if (changesMedium) within_ = point.front ? &glass : nullptr;
    const bool tints = glass.tinted && crosses && (point.front || point.thin);
    return {point.crossing(glm::normalize(onwards)), tints ? point.material.kd : Vec{1}, changesMedium ? eta * eta : 1};
}

} // namespace shadelab::trace
