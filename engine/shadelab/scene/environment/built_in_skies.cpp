#include <shadelab/core/parallel.hpp>
#include <shadelab/scene/environment/sky.hpp>

namespace shadelab {
namespace {

/// A rectangular studio light with soft edges. Its half width and half height are the tangents of the angles that they
/// subtend at the centre of the room.
class Softbox {
public:
    Softbox(const glm::dvec3& towards, const glm::dvec2& halfSize, const glm::dvec3& radiance)
        : halfSize_{halfSize}, radiance_{radiance} {
        const glm::dvec3 forward = glm::normalize(towards);
        const glm::dvec3 right = glm::normalize(glm::cross(forward, glm::dvec3{0, 1, 0}));
        axes_ = {right, glm::cross(right, forward), forward};
    }

    [[nodiscard]] glm::dvec3 radianceFrom(const glm::dvec3& direction) const {
        constexpr double minCosine = 0.5;      // no softbox extends 60 degrees from its axis
        constexpr double edgeSoftness = 0.025; // half the width of the blurred edge, as a tangent
        constexpr double edgeDimming = 0.2;    // how much darker the middle of an edge is than the centre
        const glm::dvec3 local = direction * axes_;
        if (local.z < minCosine) return glm::dvec3{0};
        const glm::dvec2 slope = glm::abs(glm::dvec2{local}) / local.z;
        const glm::dvec2 mask = 1.0 - glm::smoothstep(halfSize_ - edgeSoftness, halfSize_ + edgeSoftness, slope);
        return mask.x * mask.y * (1 - edgeDimming * glm::dot(slope / halfSize_, slope / halfSize_)) * radiance_;
    }

private:
    glm::dmat3 axes_{1};
    glm::dvec2 halfSize_;
    glm::dvec3 radiance_;
};

/// A grey room with a key light, a fill light, a top light and two rim lights. It is nearly neutral, so that materials
/// show their own colours.
glm::dvec3 studioRadiance(const glm::dvec3& direction) {
    static const std::array softboxes{Softbox{{-0.5, 0.55, 0.7}, {0.36, 0.28}, {10, 9.8, 9.4}},
                                      Softbox{{0.9, 0.2, 0.35}, {0.18, 0.4}, {3.8, 3.9, 4.1}},
                                      Softbox{{0.15, 1, -0.15}, {0.5, 0.16}, {4, 4, 4}},
                                      Softbox{{-0.75, 0.2, -0.65}, {0.1, 0.45}, {8, 8.2, 8.6}},
                                      Softbox{{0.5, 0.3, -0.85}, {0.22, 0.22}, {7, 6.9, 6.7}}};
    const double wall = 0.2 + 0.3 * glm::smoothstep(0.0, 0.9, direction.y);
    const double floor = 0.3 + 0.2 * glm::smoothstep(0.1, 0.9, -direction.y);
    glm::dvec3 radiance{glm::mix(floor, wall, glm::smoothstep(-0.16, -0.04, direction.y))};
    for (const Softbox& softbox : softboxes) radiance += softbox.radianceFrom(direction);
    return radiance;
}

/// A clear afternoon over dry ground. The sun is two degrees across.
glm::dvec3 daylightRadiance(const glm::dvec3& direction) {
    constexpr double sunRadiance = 2600;
    constexpr double sunInnerRadius = 0.012; // in radians; the disc's edge fades out between the two radii
    constexpr double sunOuterRadius = 0.023;
    constexpr double haloRadiance = 1.2;
    constexpr double haloFalloff = 7;
    constexpr double skyHazeFalloff = 4.5; // how quickly the horizon's haze fades with height
    constexpr double groundHazeFalloff = 12;
    constexpr double horizonSoftness = 0.008;
    const double sunDistance = glm::distance(direction, glm::normalize(glm::dvec3{-0.55, 0.62, 0.56}));
    const glm::dvec3 sky = glm::mix(glm::dvec3{0.13, 0.28, 0.66}, glm::dvec3{0.62, 0.72, 0.85},
                                    std::exp(-skyHazeFalloff * std::abs(direction.y)));
    const glm::dvec3 ground = glm::mix(glm::dvec3{0.23, 0.2, 0.15}, glm::dvec3{0.36, 0.38, 0.4},
                                       std::exp(-groundHazeFalloff * std::abs(direction.y)));
    const double sun = sunRadiance * (1 - glm::smoothstep(sunInnerRadius, sunOuterRadius, sunDistance)) +
                       haloRadiance * std::exp(-haloFalloff * sunDistance);
    return glm::mix(ground, sky + sun * glm::dvec3{1, 0.9, 0.74},
                    glm::smoothstep(-horizonSoftness, horizonSoftness, direction.y));
}

} // namespace

FloatImage generateSky(std::string_view name) {
    if (name == "white") return {{2, 1}, {glm::vec4{1}, glm::vec4{1}}};
    const auto radianceOf = name == "studio" ? studioRadiance : daylightRadiance;
    constexpr glm::ivec2 resolution{1024, 512};
    FloatImage image = FloatImage::blank(resolution);
    std::vector<glm::dvec3> horizon; // each column's direction at the horizon
    horizon.reserve(static_cast<std::size_t>(image.size.x));
    for (int x = 0; x < image.size.x; ++x) horizon.push_back(skyDirection({(x + 0.5) / image.size.x, 0.5}));
    parallelFor(static_cast<std::size_t>(image.size.y), [&](std::size_t y) {
        // The row's middle texel looks towards -Z, so its direction gives the sine and cosine of the polar angle.
        const glm::dvec3 middle = skyDirection({0.5, (static_cast<double>(y) + 0.5) / image.size.y});
        const double sinTheta = -middle.z;
        const double cosTheta = middle.y;
        glm::vec4* texel = &image.at(0, static_cast<int>(y));
        for (const glm::dvec3& heading : horizon)
            *texel++ = {radianceOf({sinTheta * heading.x, cosTheta, sinTheta * heading.z}), 1};
    });
    return image;
}

} // namespace shadelab
